// Puts the mesh into a pose: shapes first, then linear blend skinning.
#pragma once

#include "model/character/character.h"

namespace furrow {

/// The mesh's vertices in `pose`. Copies split at UV seams all read from these, so they cannot
/// tear.
std::vector<QVector3D> posedPositions(const Character& character, const Pose& pose);

struct PosedVertex {
    QVector3D position;
    QVector3D normal;
    QVector4D tangent;
};

/// The surface's vertices in `pose`. Normals come from the posed polygons. Tangents turn with the
/// bones and are then laid into the normal's plane, as engines do it.
std::vector<PosedVertex> posedVertices(const Character& character, const Pose& pose);

/// Whether the two have their vertices in the same places, as far as can be told without posing.
bool haveSameDeformation(const Character& a, const Character& b);

} // namespace furrow
