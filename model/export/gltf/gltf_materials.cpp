#include "model/export/gltf/gltf_materials.h"

#include <QFileInfo>
#include <QJsonArray>
#include <QJsonObject>

namespace furrow {
namespace {

tinygltf::Material gltfMaterial(GltfBuilder& gltf, const ExportContent& content,
                                const ExportMaterial& source) {
    const Part& part = content.character.parts[source.patch.part];
    const auto map = [&](TextureKind kind) {
        return source.maps.contains(kind) ? content.glbIndexOf(source.maps.at(kind)) : -1;
    };
    tinygltf::Material material;
    const auto extend = [&](const char* extension, const QJsonObject& values) {
        gltf.useExtension(extension);
        material.extensions[extension] = toGltfValue(values);
    };
    material.name = source.name.toStdString();
    material.alphaMode = source.isSeeThrough ? "BLEND" : "OPAQUE";
    material.doubleSided = part.role == PartRole::HairCard;
    material.extras = toGltfValue(QJsonObject{{"role", termOf(part.role).key},
                                              {"index", int(gltf.model().materials.size())}});
    material.normalTexture.index = map(TextureKind::Normal);

    tinygltf::PbrMetallicRoughness& pbr = material.pbrMetallicRoughness;
    pbr.baseColorFactor = {source.colour.x(), source.colour.y(), source.colour.z(), source.opacity};
    pbr.baseColorTexture.index = map(TextureKind::Albedo);
    pbr.metallicFactor = 0;
    pbr.metallicRoughnessTexture.index = map(TextureKind::Roughness);
    pbr.roughnessFactor = source.maps.contains(TextureKind::Roughness) ? 1 : source.roughness;

    extend("KHR_materials_ior", {{"ior", source.refractiveIndex}});
    QJsonObject specular{
        {"specularColorFactor", QJsonArray{source.specular, source.specular, source.specular}}};
    if (source.maps.contains(TextureKind::Specular)) {
        specular["specularTexture"] = QJsonObject{{"index", map(TextureKind::Specular)}};
    }
    if (source.specular != 1 || specular.size() > 1) {
        extend("KHR_materials_specular", specular);
    }
    return material;
}

} // namespace

void addGltfMaterials(GltfBuilder& gltf, const ExportContent& content,
                      const EncodedTextures& textures) {
    for (std::size_t index = 0; index < textures.size(); ++index) {
        if (const ExportTexture& texture = content.textures[index]; texture.isInGlb) {
            gltf.addTexture(textures[index].inGlb, QFileInfo(texture.fileName).completeBaseName(),
                            std::ranges::any_of(texture.patches, &Patch::repeats));
        }
    }
    for (const ExportMaterial& material : content.materials) {
        gltf.model().materials.push_back(gltfMaterial(gltf, content, material));
    }
}

} // namespace furrow
