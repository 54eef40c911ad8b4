// How much the skin around each vertex has shrunk or grown.
#pragma once

#include "model/character/character.h"

namespace furrow {

/// The displacement, in millimetres, that counts as a strain of one.
inline constexpr float unitDisplacement = 100;

/// For each of the mesh's vertices, the relative change from rest in the area of the triangles
/// around it, or in the length of their edges: -0.2 is a fifth smaller. Or how far it has moved on
/// its anchorBone().
std::vector<float> vertexStrain(const Character& character, const Pose& pose,
                                StrainMeasure measure);

/// The bone that holds the most skin, which in a head is the skull.
std::optional<std::size_t> anchorBone(const Character& character);

} // namespace furrow
