// Splits polygons into triangles.
#pragma once

#include "model/mesh/mesh.h"

#include <array>

namespace furrow {

/// Three indices, counter-clockwise from outside.
using Triangle = std::array<Index, 3>;

/// Appends cornerCount - 2 triangles of indices into `mesh.corners`. A convex polygon becomes a
/// fan from its first corner, as in most tools; a concave one has its ears clipped.
void triangulate(const Mesh& mesh, const Polygon& polygon, std::vector<Triangle>& triangles);

} // namespace furrow
