// Edits to the skeleton and its weights, which keep poses, clips and drivers in step.
#pragma once

#include "model/base/mesh/surface_point.h"
#include "model/character/stored/character.h"

namespace furrow {

/// A bone that starts a little under the skin and points out of it.
Bone boneUnder(const Character& character, const QString& name, QVector3D point, QVector3D normal);

/// Adds a bone of the artist's under a point of the skin at rest, as a child of the bone that holds
/// that skin. A character with no bones first gets one that holds all of it.
BoneId addBoneAt(Character& character, SurfacePoint point);

/// Their weights and children go to their parents, and their keys are dropped.
void removeBones(Character& character, const std::set<BoneId>& ids);
/// It is the artist's own from then on.
void renameBone(Character& character, std::size_t bone, const QString& name);
/// Replaces all bones. The new ones have no weights.
void setSkeleton(Character& character, const std::vector<Bone>& bones);

/// Gives a bone these weights, as far as the other bones' locks allow, and locks them. The others
/// make room, or take up what is left.
void setBoneWeights(Character& character, std::size_t bone, std::span<const float> weights);

void setRigSource(Character& character, const RigSource& source);

} // namespace furrow
