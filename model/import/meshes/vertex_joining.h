// Joins the vertices that a format has split at UV seams, hard edges and materials.
#pragma once

#include "model/base/mesh/mesh.h"

namespace furrow {

/// Joins vertices that agree in position, in every shape and in their skin weights, so that no
/// pose can pull joined ones apart. The first of each keeps its place in the order.
/// Those whose `normals` face each other are lips or lids that touch, and stay apart.
void weld(Mesh& mesh, std::vector<Shape>& shapes, std::span<const QVector3D> normals);

} // namespace furrow
