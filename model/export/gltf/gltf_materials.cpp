#include "model/export/gltf/gltf_materials.h"

#include "model/export/gltf/gltf_geometry.h"

#include <QFileInfo>
#include <QJsonArray>
#include <QJsonObject>

namespace furrow {
namespace {

class GltfMaterialWriter {
public:
    GltfMaterialWriter(GltfBuilder& gltf, const ExportContent& content,
                       const ExportMaterial& source)
        : m_gltf(gltf), m_content(content), m_source(source),
          m_part(content.character.parts[source.patch.part]) {}

    tinygltf::Material write() && {
        const Finish& finish = m_part.finish;
        m_material.name = m_source.name.toStdString();
        m_material.alphaMode =
            m_source.isSeeThrough ? "BLEND" : (m_part.isCutOut() ? "MASK" : "OPAQUE");
        m_material.alphaCutoff = m_material.alphaMode == "MASK" ? finish.alphaCutoff : 0.5;
        m_material.doubleSided =
            finish.isDoubleSided || (m_part.role == PartRole::HairCard && m_part.isSeeThrough());
        m_material.extras = toGltfValue(QJsonObject{
            {"role", termOf(m_part.role).key}, {"index", int(m_gltf.model().materials.size())}});
        refer(TextureKind::Normal, m_material.normalTexture);
        m_material.normalTexture.scale = m_source.normalGain;
        refer(TextureKind::Occlusion, m_material.occlusionTexture);
        m_material.occlusionTexture.strength = m_source.occlusionGain;
        tinygltf::PbrMetallicRoughness& pbr = m_material.pbrMetallicRoughness;
        pbr.baseColorFactor = {m_source.colour.x(), m_source.colour.y(), m_source.colour.z(),
                               m_source.opacity};
        refer(TextureKind::Albedo, pbr.baseColorTexture);
        pbr.metallicFactor = m_source.metal;
        refer(TextureKind::Roughness, pbr.metallicRoughnessTexture);
        pbr.roughnessFactor = m_source.maps.contains(TextureKind::Roughness)
                                  ? m_source.roughnessGain
                                  : m_source.roughness;
        addEmission(finish.emission);
        addSpecular();
        return std::move(m_material);
    }

private:
    void extend(tinygltf::ExtensionMap& extensions, const char* name, const QJsonObject& values) {
        m_gltf.useExtension(name);
        extensions[name] = toGltfValue(values);
    }

    /// Empty if it has none.
    QJsonObject transformOf(const TexturePlacement& placement) {
        if (placement.fromUv() == TexturePlacement().fromUv()) {
            return {};
        }
        m_gltf.useExtension("KHR_texture_transform");
        return {{"offset", QJsonArray{placement.offset.x(), placement.offset.y()}},
                {"rotation", placement.rotation},
                {"scale", QJsonArray{placement.scale.x(), placement.scale.y()}}};
    }

    template <class Info>
    void refer(TextureKind kind, Info& info) {
        if (!m_source.maps.contains(kind)) {
            return;
        }
        const TexturePlacement& placement = m_content.textures[m_source.maps.at(kind)].placement;
        info.index = m_content.glbIndexOf(m_source.maps.at(kind));
        info.texCoord = gltfUvSetOf(m_content.character, m_source.patch, placement);
        if (const QJsonObject transform = transformOf(placement); !transform.isEmpty()) {
            extend(info.extensions, "KHR_texture_transform", transform);
        }
    }

    void addEmission(Colour emission) {
        refer(TextureKind::Emission, m_material.emissiveTexture);
        if (emission.isNull()) {
            return;
        }
        const float strength = std::max({emission.x(), emission.y(), emission.z(), 1.0F});
        m_material.emissiveFactor = {emission.x() / strength, emission.y() / strength,
                                     emission.z() / strength};
        if (strength > 1) {
            extend(m_material.extensions, "KHR_materials_emissive_strength",
                   {{"emissiveStrength", strength}});
        }
    }

    void addSpecular() {
        extend(m_material.extensions, "KHR_materials_ior", {{"ior", m_source.refractiveIndex}});
        QJsonObject specular{{"specularColorFactor",
                              QJsonArray{m_source.specular, m_source.specular, m_source.specular}}};
        tinygltf::TextureInfo map;
        refer(TextureKind::Specular, map);
        if (map.index >= 0) {
            QJsonObject info{{"index", map.index}};
            if (map.texCoord > 0) {
                info["texCoord"] = map.texCoord;
            }
            if (!map.extensions.empty()) {
                info["extensions"] = QJsonObject{
                    {"KHR_texture_transform",
                     transformOf(
                         m_content.textures[m_source.maps.at(TextureKind::Specular)].placement)}};
            }
            specular["specularTexture"] = info;
        }
        if (m_source.specular != 1 || specular.size() > 1) {
            extend(m_material.extensions, "KHR_materials_specular", specular);
        }
    }

    GltfBuilder& m_gltf;
    const ExportContent& m_content;
    const ExportMaterial& m_source;
    const Part& m_part;
    tinygltf::Material m_material;
};

std::array<TextureWrap, 2> wrapsOf(const ExportTexture& texture) {
    const bool isClamped =
        texture.placement.isPlain() && std::ranges::none_of(texture.patches, &Patch::repeats);
    return isClamped ? std::array{TextureWrap::Clamp, TextureWrap::Clamp} : texture.placement.wraps;
}

} // namespace

void addGltfMaterials(GltfBuilder& gltf, const ExportContent& content,
                      const EncodedTextures& textures) {
    for (std::size_t index = 0; index < textures.size(); ++index) {
        if (const ExportTexture& texture = content.textures[index]; texture.isInGlb) {
            gltf.addTexture(textures[index].inGlb, QFileInfo(texture.fileName).completeBaseName(),
                            wrapsOf(texture));
        }
    }
    for (const ExportMaterial& material : content.materials) {
        gltf.model().materials.push_back(GltfMaterialWriter(gltf, content, material).write());
    }
}

} // namespace furrow
