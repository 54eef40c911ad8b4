// What the project keeps about fitting bones to a performance.
#pragma once

#include <QString>

#include <set>

#include "model/base/core/id.h"

namespace furrow {

struct RigSource {
    /// The path of a point cache, an OBJ sequence or a take. It stays outside the project.
    QString animation;
    /// Or else a clip that plays the character's own shapes.
    ClipId clip;
    /// The path of the dense mesh or project that is animated; empty for the character's own mesh.
    /// With no animation, it plays its own first clip.
    QString mesh;

    bool isEmpty() const { return animation.isEmpty() && !clip && mesh.isEmpty(); }
    bool operator==(const RigSource&) const = default;
};

struct RigSetup {
    RigSource source;
    ClipId clip;                ///< that the last fit made of this source
    std::set<BoneId> madeBones; ///< by Furrow; the next fit replaces them, unless they are locked
    std::set<BoneId> lockedMotion;
    std::set<BoneId> lockedWeights;
    std::set<BoneId> markerBones; ///< each stands where its marker does at rest

    bool operator==(const RigSetup&) const = default;
};

} // namespace furrow
