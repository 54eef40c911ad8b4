// Samples the animations of an Assimp scene.
#pragma once

#include "model/import/meshes/scene_skeleton.h"
#include "model/import/takes/take.h"

#include <functional>

namespace furrow {

struct TakeSource {
    const aiScene& scene;
    const std::vector<Bone>& bones; ///< as the file binds them
    QMatrix4x4 upright;
    float millimetresPerUnit = 1;
    /// A mesh's shapes, in the order in which its animation counts them.
    std::function<QStringList(const aiMesh&)> shapeNames;
};

std::vector<Take> sceneTakes(const TakeSource& source);

} // namespace furrow
