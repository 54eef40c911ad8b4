// Vertices with their normals and tangents, wherever the mesh has been moved to.
#pragma once

#include "model/base/mesh/surface_point.h"

namespace furrow {

struct PosedVertex {
    QVector3D position;
    QVector3D normal;
    QVector4D tangent;
};

/// The surface's vertices, with the mesh's at `positions`. `carried` has the matrix that moved each
/// of the mesh's vertices, if any did. Tangents turn with it, and are laid into the normals'
/// planes.
std::vector<PosedVertex> framedVertices(const Surface& surface,
                                        std::span<const QVector3D> positions,
                                        std::span<const AffineRows> carried);

/// The same for positions that no pose gives, such as a cache's. Tangents turn with the whole mesh.
std::vector<PosedVertex> verticesAt(const Surface& surface, std::span<const QVector3D> positions);

/// Between the corners of a triangle, with a unit normal and a unit tangent at right angles to it.
PosedVertex posedVertexAt(const Surface& surface, SurfacePoint point,
                          std::span<const PosedVertex> posed);

} // namespace furrow
