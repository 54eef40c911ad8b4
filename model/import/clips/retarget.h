// Carries a take's bone motion over to another skeleton with the same bone names.
#pragma once

#include "model/import/takes/take.h"

namespace furrow {

struct RetargetedBone {
    QString name;
    QString sourceName;
    std::vector<Key<QVector3D>> rotations;
    std::vector<Key<QVector3D>> translations;
    std::vector<Key<QVector3D>> stretches;
};

/// Bones point as the take's do, but keep their own lengths. The two skeletons may differ in size,
/// in the pose that they rest in, and in how each bone's axes are laid.
std::vector<RetargetedBone> retargetBones(const Take& take, const std::vector<Bone>& bones);

} // namespace furrow
