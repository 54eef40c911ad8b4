#include "model/import/meshes/scene_materials.h"

#include "model/base/core/names.h"

#include <QUrl>

#include <assimp/GltfMaterial.h>
#include <assimp/scene.h>

namespace furrow {
namespace {

TextureReference firstTexture(const aiScene& scene, const aiMaterial& material,
                              std::initializer_list<aiTextureType> types, bool isUri) {
    for (const aiTextureType type : types) {
        aiString path;
        if (material.GetTexture(type, 0, &path) != AI_SUCCESS || path.length == 0) {
            continue;
        }
        TextureReference reference{isUri ? QUrl::fromPercentEncoding(path.C_Str()) : path.C_Str()};
        // A height of zero marks a picture that is still in its file format, of mWidth bytes.
        const aiTexture* inside = scene.GetEmbeddedTexture(path.C_Str());
        if (inside != nullptr && inside->mHeight == 0) {
            reference.embedded =
                QByteArray(reinterpret_cast<const char*>(inside->pcData), inside->mWidth);
        }
        return reference;
    }
    return {};
}

} // namespace

std::vector<FileMaterial> sceneMaterials(const aiScene& scene, bool isGltf) {
    std::vector<FileMaterial> materials;
    for (const aiMaterial* source : std::span(scene.mMaterials, scene.mNumMaterials)) {
        FileMaterial material;
        aiString name;
        source->Get(AI_MATKEY_NAME, name);
        const bool named = name.length > 0 && name != aiString(AI_DEFAULT_MATERIAL_NAME);
        material.name = named ? name.C_Str() : "";

        const auto texture = [&](std::initializer_list<aiTextureType> types) {
            return firstTexture(scene, *source, types, isGltf);
        };
        material.texture(MapKind::Albedo) =
            texture({aiTextureType_BASE_COLOR, aiTextureType_DIFFUSE});
        material.texture(MapKind::Normal) =
            texture({aiTextureType_NORMALS, aiTextureType_NORMAL_CAMERA});
        material.texture(MapKind::Specular) = texture({aiTextureType_SPECULAR});
        material.texture(MapKind::Bump) = texture({aiTextureType_HEIGHT});
        const bool textured = !material.texture(MapKind::Albedo).path.isEmpty();
        if (named || textured) {
            material.name = uniqueName(named ? material.name : "Material", namesOf(materials));
        }

        aiColor4D colour;
        if (!material.name.isEmpty() &&
            source->Get(AI_MATKEY_COLOR_DIFFUSE, colour) == AI_SUCCESS &&
            isFinite({colour.r, colour.g, colour.b})) {
            material.colour = {saturate(colour.r), saturate(colour.g), saturate(colour.b)};
        }
        material.colourTintsAlbedo = isGltf;

        aiString alphaMode("OPAQUE");
        source->Get(AI_MATKEY_GLTF_ALPHAMODE, alphaMode);
        const bool blends = alphaMode != aiString("OPAQUE");
        material.opacity = blends && colour.a < 1 ? saturate(colour.a) : 1;
        material.hasCutOut =
            (blends && textured) || source->GetTextureCount(aiTextureType_OPACITY) > 0;
        materials.push_back(material);
    }
    return materials;
}

} // namespace furrow
