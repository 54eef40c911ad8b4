// Tangents by the rules of MikkTSpace (Mikkelsen, "Simulation of Wrinkled Surfaces Revisited").
#pragma once

#include "model/base/mesh/corner_normals.h"
#include "model/base/mesh/triangulate.h"

namespace furrow {

/// One tangent for each corner of each triangle, in order. XYZ points along rising U; W is the
/// sign that makes W * cross(normal, tangent) point along rising V.
///
/// Corners share a tangent when they have the same vertex, normal, UV and handedness. Each
/// contributes its triangle's tangent, laid into the normal's plane and weighted by the corner's
/// angle there.
std::vector<QVector4D> cornerTangents(const Mesh& mesh, std::span<const Triangle> triangles,
                                      const CornerNormals& normals);

} // namespace furrow
