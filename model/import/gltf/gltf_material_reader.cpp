// glTF's materials and textures.
#include "model/base/core/limits.h"
#include "model/base/core/names.h"
#include "model/import/gltf/gltf_parts.h"
#include <QJsonArray>
#include <QUrl>

namespace furrow {
namespace {

Colour gltfColour(const QJsonValue& list, double fallback) {
    return {shareFrom(list[0].toDouble(fallback)), shareFrom(list[1].toDouble(fallback)),
            shareFrom(list[2].toDouble(fallback))};
}

TextureWrap gltfWrap(int mode) {
    if (mode == TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE) {
        return TextureWrap::Clamp;
    }
    return mode == TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT ? TextureWrap::Mirror
                                                         : TextureWrap::Repeat;
}

TexturePlacement gltfPlacement(const QJsonValue& info) {
    const QJsonValue transform = info["extensions"]["KHR_texture_transform"];
    const auto pair = [&](const char* key, float fallback) {
        return QVector2D(saneOr(transform[key][0].toDouble(fallback), fallback),
                         saneOr(transform[key][1].toDouble(fallback), fallback));
    };
    return {std::clamp(transform["texCoord"].toInt(info["texCoord"].toInt()), 0,
                       int(setLimit.most) - 1),
            pair("offset", 0), pair("scale", 1), saneOr(transform["rotation"].toDouble(), 0)};
}

class GltfMaterialReader {
public:
    GltfMaterialReader(GltfFile& file, FileScene& scene) : m_file(file), m_scene(scene) {}

    FileMaterial read(const QJsonValue& json) {
        FileMaterial material{.name = json["name"].toString(),
                              .number = int(m_scene.materials.size()) + 1,
                              .colourTintsAlbedo = true};
        readReflection(json, material);
        Finish& finish = material.finish;
        const QJsonValue extensions = json["extensions"];
        material.texture(MapKind::Normal) = texture(json["normalTexture"]);
        finish.normalStrength = saneOr(json["normalTexture"]["scale"].toDouble(1), 1);
        material.texture(MapKind::Occlusion) = texture(json["occlusionTexture"]);
        finish.occlusionStrength = shareFrom(json["occlusionTexture"]["strength"].toDouble(1));
        material.texture(MapKind::Emission) = texture(json["emissiveTexture"]);
        finish.emission =
            gltfColour(json["emissiveFactor"], 0) * 1000 *
            shareFrom(
                extensions["KHR_materials_emissive_strength"]["emissiveStrength"].toDouble(1) /
                1000);
        finish.isDoubleSided = json["doubleSided"].toBool();
        finish.showsVertexColours = true;
        readAlpha(json, material);
        if (extensions["KHR_materials_unlit"].isObject()) {
            finish.metal = 0;
            finish.roughness = 1;
        }
        if (const qsizetype role = keysOf(partRoles).indexOf(json["extras"]["role"].toString());
            role >= 0) {
            material.role = PartRole(role);
        }
        if (!material.name.isEmpty() || material.has(MapKind::Albedo)) {
            material.name = m_names.take(material.name.isEmpty() ? "Material" : material.name);
        }
        return material;
    }

private:
    /// Its opacity is left at the colour's alpha.
    void readReflection(const QJsonValue& json, FileMaterial& material) {
        QJsonValue colour;
        if (const QJsonValue old = json["extensions"]["KHR_materials_pbrSpecularGlossiness"];
            old.isObject()) {
            colour = old["diffuseFactor"];
            material.texture(MapKind::Albedo) = texture(old["diffuseTexture"]);
            material.texture(MapKind::Roughness) =
                texture(old["specularGlossinessTexture"], TextureChannel::Alpha);
            material.texture(MapKind::Roughness).use.isInverted = material.has(MapKind::Roughness);
            material.finish.roughness = material.has(MapKind::Roughness)
                                            ? 1
                                            : 1 - shareFrom(old["glossinessFactor"].toDouble(1));
        } else {
            const QJsonValue pbr = json["pbrMetallicRoughness"];
            colour = pbr["baseColorFactor"];
            material.texture(MapKind::Albedo) = texture(pbr["baseColorTexture"]);
            material.texture(MapKind::Roughness) =
                texture(pbr["metallicRoughnessTexture"], TextureChannel::Green);
            material.finish.roughness = shareFrom(pbr["roughnessFactor"].toDouble(1));
            material.finish.metal = shareFrom(pbr["metallicFactor"].toDouble(1));
            if (material.finish.metal > 0) {
                material.texture(MapKind::Metal) =
                    texture(pbr["metallicRoughnessTexture"], TextureChannel::Blue);
            }
        }
        material.colour = gltfColour(colour, 1);
        material.opacity = shareFrom(colour[3].toDouble(1));
    }

    static void readAlpha(const QJsonValue& json, FileMaterial& material) {
        Finish& finish = material.finish;
        const float alpha = std::exchange(material.opacity, 1);
        finish.alphaMode = AlphaMode::Opaque;
        if (json["alphaMode"] == "MASK") {
            finish.alphaMode = AlphaMode::CutOut;
            finish.alphaCutoff =
                shareFrom(json["alphaCutoff"].toDouble(0.5) / std::max(alpha, 1e-6F));
        } else if (json["alphaMode"] == "BLEND") {
            finish.alphaMode = AlphaMode::Blend;
            material.opacity = alpha;
        }
        // Furrow has no refraction, but glass must not hide the eyes behind it.
        material.opacity *=
            1 -
            0.9F * shareFrom(json["extensions"]["KHR_materials_transmission"]["transmissionFactor"]
                                 .toDouble());
    }

    TextureReference texture(const QJsonValue& info, TextureChannel channel = TextureChannel::Red) {
        if (!info.isObject()) {
            return {};
        }
        const QJsonValue json = m_file.json()["textures"][info["index"].toInt(-1)];
        const int source =
            json["extensions"]["EXT_texture_webp"]["source"].toInt(json["source"].toInt(-1));
        const QJsonValue image = m_file.json()["images"][source];
        if (!image.isObject() || image["mimeType"] == "image/ktx2") {
            warnUnread(json);
            return {};
        }
        TextureReference reference{.use = {gltfPlacement(info), channel},
                                   .name = image["name"].toString(json["name"].toString())};
        if (const int sampler = json["sampler"].toInt(-1); sampler >= 0) {
            const tinygltf::Sampler& modes = gltfItem(m_file.model().samplers, sampler, "sampler");
            reference.use.placement.wraps = {gltfWrap(modes.wrapS), gltfWrap(modes.wrapT)};
        }
        reference.embedded = embed(source, image);
        reference.path =
            reference.embedded
                ? (reference.name.isEmpty() ? phrase("Image %1", source) : reference.name)
                : QUrl::fromPercentEncoding(image["uri"].toString().toUtf8());
        return reference;
    }

    void warnUnread(const QJsonValue& texture) {
        const QJsonValue extensions = texture["extensions"];
        const int source =
            extensions["KHR_texture_basisu"]["source"].toInt(texture["source"].toInt(-1));
        const QJsonValue image = m_file.json()["images"][source];
        const QString name =
            image["name"].toString(image["uri"].toString(phrase("Image %1", source)).left(80));
        m_scene.warnings.append(
            image.isObject()
                ? phrase("The texture \"%1\" is KTX2, which Furrow does not read. Export it as "
                         "PNG, JPEG or WebP, or load it on its part.",
                         name)
                : "A texture has no picture in a format that Furrow reads, and is left out.");
    }

    std::optional<std::size_t> embed(int source, const QJsonValue& image) {
        if (!m_pictures.contains(source)) {
            const std::optional<QByteArray> bytes =
                image["bufferView"].isDouble()
                    ? m_file.view(image["bufferView"].toInt()).toByteArray()
                    : dataInUri(image["uri"].toString());
            if (!bytes) {
                return std::nullopt;
            }
            m_pictures[source] = m_scene.pictures.size();
            m_scene.pictures.push_back(*bytes);
        }
        return m_pictures[source];
    }

    GltfFile& m_file;
    FileScene& m_scene;
    NameMaker m_names;
    std::map<int, std::size_t> m_pictures;
};

/// Whether every primitive that has the material keeps this UV set as integers.
bool hasIntegerUvs(const tinygltf::Model& model, int material, int set) {
    const std::string name = "TEXCOORD_" + std::to_string(set);
    return std::ranges::all_of(model.meshes, [&](const tinygltf::Mesh& mesh) {
        return std::ranges::all_of(mesh.primitives, [&](const tinygltf::Primitive& primitive) {
            return primitive.material != material || !primitive.attributes.contains(name) ||
                   gltfItem(model.accessors, primitive.attributes.at(name), "accessor")
                           .componentType != TINYGLTF_COMPONENT_TYPE_FLOAT;
        });
    });
}

std::map<int, QTransform> takeDequantisers(const tinygltf::Model& model, int index,
                                           FileMaterial& material) {
    std::map<int, std::vector<TexturePlacement*>> bySet;
    for (TextureReference& texture : material.textures) {
        if (!texture.path.isEmpty()) {
            bySet[texture.use.placement.uvSet].push_back(&texture.use.placement);
        }
    }
    std::map<int, QTransform> taken;
    for (const auto& [set, placements] : bySet) {
        const QTransform shared = placements.front()->fromUv();
        if (hasIntegerUvs(model, index, set) &&
            std::ranges::all_of(placements, [&](const TexturePlacement* other) {
                return other->fromUv() == shared;
            })) {
            taken[set] = shared * TexturePlacement().fromUv(); // which is its own inverse
            for (TexturePlacement* placement : placements) {
                *placement = {.uvSet = placement->uvSet, .wraps = placement->wraps};
            }
        }
    }
    return taken;
}

} // namespace

UvDequantisers readGltfMaterials(GltfFile& file, FileScene& scene) {
    GltfMaterialReader reader(file, scene);
    UvDequantisers dequantisers;
    for (const auto& json : file.json()["materials"].toArray()) {
        FileMaterial material = reader.read(json);
        dequantisers.push_back(
            takeDequantisers(file.model(), int(scene.materials.size()), material));
        scene.materials.push_back(std::move(material));
    }
    return dequantisers;
}

} // namespace furrow
