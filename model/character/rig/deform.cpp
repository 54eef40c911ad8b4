#include "model/character/rig/deform.h"

#include "model/base/mesh/rigid_fit.h"

namespace furrow {
std::vector<PosedVertex> framedVertices(const Surface& surface,
                                        std::span<const QVector3D> positions,
                                        std::span<const AffineRows> carried) {
    const std::vector<QVector3D> normals = surface.shading().at(surface.mesh(), positions, carried);
    std::vector<PosedVertex> posed;
    posed.reserve(surface.vertices().size());
    for (const SurfaceVertex& vertex : surface.vertices()) {
        const QVector3D normal = normals[surface.fanOf(vertex)];
        const QVector3D rest = vertex.tangent.toVector3D();
        const QVector3D tangent =
            carried.empty() ? rest : transformed(carried[vertex.source], {rest, 0});
        posed.push_back({positions[vertex.source],
                         normal,
                         {unit(reject(tangent, normal), tangent), vertex.tangent.w()}});
    }
    return posed;
}

std::vector<PosedVertex> verticesAt(const Surface& surface, std::span<const QVector3D> positions) {
    std::vector<MovedPoint> points;
    for (std::size_t vertex = 0; vertex < positions.size(); vertex += positions.size() / 1000 + 1) {
        points.push_back({surface.mesh().positions[vertex], positions[vertex]});
    }
    const QMatrix4x4 whole = fitRigid(points);
    return framedVertices(
        surface, positions,
        std::vector(positions.size(), AffineRows{whole.row(0), whole.row(1), whole.row(2)}));
}

PosedVertex posedVertexAt(const Surface& surface, SurfacePoint point,
                          std::span<const PosedVertex> posed) {
    PosedVertex sum;
    for (int corner = 0; corner < 3; ++corner) {
        const PosedVertex& vertex = posed[surface.triangles()[point.triangle][corner]];
        const float weight = point.weights[corner];
        sum = {sum.position + vertex.position * weight, sum.normal + vertex.normal * weight,
               sum.tangent + vertex.tangent * weight};
    }
    const QVector3D normal = unit(sum.normal);
    return {
        sum.position, normal, {unit(reject(sum.tangent.toVector3D(), normal)), sum.tangent.w()}};
}

} // namespace furrow
