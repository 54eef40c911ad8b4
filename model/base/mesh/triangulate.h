// Splits polygons into triangles.
#pragma once

#include "model/base/mesh/mesh.h"

#include <array>

namespace furrow {

/// Three indices, counter-clockwise from outside.
using Triangle = std::array<Index, 3>;

/// Appends cornerCount - 2 triangles of indices into `mesh.corners`. A convex polygon becomes a
/// fan from its first corner, as in most tools; a concave one has its ears clipped.
void triangulate(const Mesh& mesh, const Polygon& polygon, std::vector<Triangle>& triangles);

/// `values` has an entry for each vertex.
template <class Values>
auto valueIn(const Triangle& triangle, QVector3D weights, const Values& values) {
    return blend(values[triangle[0]], values[triangle[1]], values[triangle[2]], weights);
}

/// Of unit length, or zero for a vertex in no triangle.
std::vector<QVector3D> smoothNormals(std::span<const QVector3D> positions,
                                     std::span<const Triangle> triangles);

} // namespace furrow
