#include "model/export/gltf/glb.h"

#include "model/export/gltf/gltf_animation.h"
#include "model/export/gltf/gltf_geometry.h"
#include "model/export/gltf/gltf_materials.h"

namespace furrow {

QByteArray encodeGlb(const ExportContent& content, const EncodedTextures& textures,
                     const QJsonObject& description, Progress& progress) {
    GltfBuilder gltf;
    Progress ofScene(progress, 0, 0.5);
    addGltfScene(gltf, content.character, ofScene);
    addGltfMouthShade(gltf, content.character);
    // Strain must be measured across seams.
    if (std::ranges::any_of(content.character.zones, actsByVertex, &WrinkleZone::driver)) {
        addGltfVertexNumbers(gltf, *content.character.surface);
    }
    addGltfClips(gltf, content, progress);
    addGltfMaterials(gltf, content, textures);
    progress.report(0.8);
    return gltf.toGlb({{"furrow", description}});
}

} // namespace furrow
