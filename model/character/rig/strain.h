// How much the skin around each vertex has shrunk or grown.
#pragma once

#include "model/character/stored/character.h"

namespace furrow {

/// The displacement, in millimetres, that counts as a strain of one.
inline constexpr float unitDisplacement = 100;

/// For each of the mesh's vertices, the relative change from rest in the area of the triangles
/// around it, or in the length of their edges: -0.2 is a fifth smaller.
std::vector<float> sizeStrain(const Surface& surface, std::span<const QVector3D> positions,
                              StrainMeasure measure);

/// How far each vertex is from where `carried`, the matrix of the anchorBone(), would take it.
std::vector<float> displacementStrain(const Mesh& mesh, std::span<const QVector3D> positions,
                                      const QMatrix4x4& carried);

/// The bone that holds the most skin, which in a head is the skull.
std::optional<std::size_t> anchorBone(const Mesh& mesh, std::size_t boneCount);

} // namespace furrow
