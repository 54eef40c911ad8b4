// What the project keeps about fitting bones to a performance.
#pragma once

#include <QString>

#include <set>

namespace furrow {

struct RigSource {
    /// The path of a point cache, an OBJ sequence or a take. It stays outside the project.
    QString animation;
    /// Or else the name of a clip that plays the character's own shapes.
    QString clip;
    /// The path of the dense mesh or project that is animated; empty for the character's own mesh.
    /// With no animation, it plays its own first clip.
    QString mesh;

    bool isEmpty() const { return animation.isEmpty() && clip.isEmpty() && mesh.isEmpty(); }
    bool operator==(const RigSource&) const = default;
};

/// Bones are named.
struct RigSetup {
    RigSource source;
    QString clip;                ///< that the last fit made of this source
    std::set<QString> madeBones; ///< by Furrow; the next fit replaces them, unless they are locked
    std::set<QString> lockedMotion;
    std::set<QString> lockedWeights;
    std::set<QString> markerBones; ///< each stands where its marker does at rest

    bool operator==(const RigSetup&) const = default;
};

} // namespace furrow
