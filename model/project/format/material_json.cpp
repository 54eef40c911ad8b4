#include "model/project/format/material_json.h"

#include "model/base/core/limits.h"

namespace furrow {

QJsonObject toJson(const Finish& finish) {
    QJsonObject json{{"metal", toJson(finish.metal)},
                     {"emission", toJson(finish.emission)},
                     {"normal_strength", toJson(finish.normalStrength)},
                     {"occlusion_strength", toJson(finish.occlusionStrength)},
                     {"alpha_mode", keyOf(alphaModes, finish.alphaMode)},
                     {"alpha_cutoff", toJson(finish.alphaCutoff)},
                     {"double_sided", finish.isDoubleSided},
                     {"vertex_colours", finish.showsVertexColours}};
    if (finish.roughness) {
        json["roughness"] = toJson(*finish.roughness);
    }
    return json;
}

QJsonObject toJson(const TextureUse& use) {
    const TexturePlacement& placement = use.placement;
    const auto pair = [](QVector2D v) { return QJsonArray{toJson(v.x()), toJson(v.y())}; };
    return {{"uv_set", placement.uvSet},
            {"offset", pair(placement.offset)},
            {"scale", pair(placement.scale)},
            {"rotation", toJson(placement.rotation)},
            {"wrap_u", keyOf(textureWraps, placement.wraps[0])},
            {"wrap_v", keyOf(textureWraps, placement.wraps[1])},
            {"channel", keyOf(textureChannels, use.channel)},
            {"inverted", use.isInverted}};
}

Finish finishFromJson(const JsonValue& json) {
    return {json.has("roughness") ? std::optional(json["roughness"].between(0, 1)) : std::nullopt,
            json["metal"].between(0, 1),
            json["emission"].vector(),
            json["normal_strength"].number(),
            json["occlusion_strength"].between(0, 1),
            json["alpha_mode"].choice(alphaModes),
            json["alpha_cutoff"].between(0, 1),
            json["double_sided"].flag(),
            json["vertex_colours"].flag()};
}

TextureUse textureUseFromJson(const JsonValue& json) {
    const auto pair = [&](const char* key) {
        const std::vector<float> numbers = json[key].numbers(2);
        return QVector2D(numbers[0], numbers[1]);
    };
    return {{json["uv_set"].integer(0, int(setLimit.most) - 1),
             pair("offset"),
             pair("scale"),
             json["rotation"].number(),
             {json["wrap_u"].choice(textureWraps), json["wrap_v"].choice(textureWraps)}},
            json["channel"].choice(textureChannels),
            json["inverted"].flag()};
}

} // namespace furrow
