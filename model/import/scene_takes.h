// Samples the animations of an Assimp scene.
#pragma once

#include "model/animation/take.h"
#include "model/import/scene_skeleton.h"

#include <functional>

namespace furrow {

struct TakeSource {
    const aiScene& scene;
    const std::vector<Bone>& bones; ///< as the file binds them
    QMatrix4x4 upright;
    float millimetresPerUnit = 1;
    std::function<QString(const aiAnimMesh&, unsigned index)> shapeName;
};

std::vector<Take> sceneTakes(const TakeSource& source);

} // namespace furrow
