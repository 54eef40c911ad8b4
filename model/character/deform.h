// Puts the mesh into a pose: shapes first, then linear blend skinning.
#pragma once

#include "model/character/character.h"
#include "model/mesh/surface_point.h"

namespace furrow {

/// The mesh's vertices in `pose`. Copies split at UV seams all read from these, so they cannot
/// tear.
std::vector<QVector3D> posedPositions(const Character& character, const Pose& pose);

/// What a shape at full weight adds to the normal of each of the mesh's vertices. Changes too small
/// to see are zero.
std::vector<QVector3D> normalOffsets(const Character& character, const Shape& shape);

struct PosedVertex {
    QVector3D position;
    QVector3D normal;
    QVector4D tangent;
};

/// The surface's vertices in `pose`. Normals come from the posed polygons. Tangents turn with the
/// bones and are then laid into the normal's plane, as engines do it.
std::vector<PosedVertex> posedVertices(const Character& character, const Pose& pose);

/// The same for positions that no pose gives, such as a cache's. Tangents turn with the whole mesh.
std::vector<PosedVertex> verticesAt(const Surface& surface, std::span<const QVector3D> positions);

/// Between the corners of a triangle, with a unit normal and a unit tangent at right angles to it.
PosedVertex posedVertexAt(const Surface& surface, SurfacePoint point,
                          std::span<const PosedVertex> posed);

/// Whether the two have their vertices in the same places, as far as can be told without posing.
bool haveSameDeformation(const Character& a, const Character& b);

} // namespace furrow
