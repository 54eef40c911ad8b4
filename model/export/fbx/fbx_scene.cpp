#include "model/export/fbx/fbx_scene.h"

#include "model/base/core/names.h"
#include "model/export/fbx/fbx_parts.h"

namespace furrow {

QByteArray encodeFbx(const ExportContent& content, Progress& progress) {
    const Character& character = content.character;
    FbxDocument fbx;
    FbxScene scene;
    scene.model = fbx.addModel("Mesh", uniqueName(character.name, namesOf(character.bones)),
                               FbxDocument::sceneRoot);
    scene.geometry = addFbxGeometry(fbx, character);
    fbx.connect(scene.geometry, scene.model);
    addFbxMaterials(fbx, content, scene);
    addFbxSkeleton(fbx, content, scene);
    addFbxShapes(fbx, character, scene, progress);
    addFbxClips(fbx, content, scene, progress);
    return fbx.toFile();
}

} // namespace furrow
