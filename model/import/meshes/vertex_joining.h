// Joins the vertices that an import library has split at UV seams, hard edges and materials.
#pragma once

#include "model/base/mesh/mesh.h"

#include <optional>

namespace furrow {

struct JoinedVertices {
    std::vector<QVector3D> positions;
    std::vector<Index> vertexOf;     ///< for each split vertex
    std::vector<Index> polygonOrder; ///< the split mesh's polygons, in the order to keep them
};

/// Gives `split` the numbering of `original`, by finding each polygon there. Empty if they are not
/// the same mesh.
std::optional<JoinedVertices> joinAs(const Mesh& split, const Mesh& original);

/// Joins vertices that agree in position, in every shape and in their skin weights, so that no
/// pose can pull joined ones apart. The first of each keeps its place in the order.
/// Those whose `normals` face each other are lips or lids that touch, and stay apart.
JoinedVertices weld(const Mesh& split, const std::vector<Shape>& shapes,
                    std::span<const QVector3D> normals);

} // namespace furrow
