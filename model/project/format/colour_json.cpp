#include "model/project/format/colour_json.h"

#include "model/project/format/file_link.h"

namespace furrow {
namespace {

QString putBytes(const QByteArray& bytes, DataFolder& data) {
    return data.putArray(std::span(bytes.constData(), bytes.size()));
}

QByteArray bytesIn(const JsonValue& name, const DataFolder& data) {
    const std::vector<char> bytes = data.array<char>(name.text());
    return {bytes.data(), std::ssize(bytes)};
}

} // namespace

QJsonObject toJson(const AnimatedColour& colour, DataFolder& data) {
    QJsonArray regions;
    for (const auto& [area, components] : colour.regions) {
        regions.append(
            QJsonObject{{"area", QJsonArray{area.x(), area.y(), area.width(), area.height()}},
                        {"components", components}});
    }
    QJsonObject json{
        {"texture_set", colour.tile.textureSet}, {"tile", colour.tile.udim}, {"regions", regions}};
    if (colour.basis) {
        json["basis"] = putBytes(encodeBasis(*colour.basis), data);
    }
    return json;
}

AnimatedColour animatedColourFromJson(const JsonValue& json, const DataFolder& data) {
    constexpr int most = std::numeric_limits<int>::max();
    AnimatedColour colour{{},
                          {json["texture_set"].integer(0, most), json["tile"].integer(0, most)}};
    if (json.has("basis")) {
        data.salvage("the compressed texture frames",
                     [&] { colour.basis = Shared(decodeBasis(bytesIn(json["basis"], data))); });
    }
    for (const JsonValue& region : json["regions"].items()) {
        const std::vector<float> area = region["area"].numbers(4);
        colour.regions.push_back({{area[0], area[1], area[2], area[3]},
                                  region["components"].integer(0, mostPlanes - 1)});
    }
    return colour;
}

QJsonObject toJson(const ClipColour& colour, DataFolder& data) {
    QJsonObject json{{"frames", fileLinkTo(colour.frames, data)},
                     {"frames_per_second", toJson(colour.framesPerSecond)}};
    if (colour.weights) {
        json["weights"] = putBytes(colour.weights->bytes(), data);
    }
    return json;
}

ClipColour clipColourFromJson(const JsonValue& json, const DataFolder& data,
                              const TextureBasis* basis) {
    ClipColour colour{linkedFile(json["frames"], data), json["frames_per_second"].between(1, 240)};
    if (json.has("weights") && (basis != nullptr || !data.hasLosses()) &&
        data.salvage("a clip's compressed frames", [&] {
            colour.weights = Shared(ChannelStream(bytesIn(json["weights"], data)));
        })) {
        if (basis == nullptr || colour.weights->channelCount() != 3 * (basis->planeCount() - 1)) {
            json["weights"].fail("the weights of the project's components");
        }
    }
    return colour;
}

} // namespace furrow
