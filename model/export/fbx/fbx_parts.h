// The parts of a character as FBX objects. Each is defined in the file of its subject.
#pragma once

#include "model/base/core/phrase.h"
#include "model/export/content/export_content.h"
#include "model/export/fbx/fbx_document.h"

namespace furrow {

/// The objects that later parts attach to.
struct FbxScene {
    FbxId model = 0;
    FbxId geometry = 0;
    std::vector<FbxId> bones;
    std::vector<FbxId> shapes; ///< their channels
};

inline QString fbxUvSetName(int set) {
    return set == 0 ? "UVMap" : phrase("UVMap%1", set + 1);
}

/// With the mesh's own vertices and polygons. Its materials are numbered as the patches are.
FbxId addFbxGeometry(FbxDocument& fbx, const Character& character);
void addFbxShapes(FbxDocument& fbx, const Character& character, FbxScene& scene,
                  Progress& progress);
void addFbxMaterials(FbxDocument& fbx, const ExportContent& content, const FbxScene& scene);
/// For Unreal, the first bone has a property for each zone, which becomes a curve there.
void addFbxSkeleton(FbxDocument& fbx, const ExportContent& content, FbxScene& scene);
void addFbxClips(FbxDocument& fbx, const ExportContent& content, const FbxScene& scene,
                 Progress& progress);

/// Degrees about X, then Y, then Z. Of the many that give the rotation, the nearest to `near`.
FbxVector eulerAngles(const QQuaternion& rotation, const FbxVector& near = {});

} // namespace furrow
