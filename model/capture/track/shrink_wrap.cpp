#include "model/capture/track/shrink_wrap.h"

#include "model/base/core/parallel.h"
#include "model/base/mesh/ray_caster.h"
#include "model/capture/footage/mesh_view.h"
#include "model/capture/track/skin_edges.h"

namespace furrow {

void shrinkWrap(StaticPose& pose, const Character& character, const ScanSurface& scan) {
    const std::vector<QVector3D>& rest = character.mesh().positions;
    const std::vector<Triangle> triangles = character.skinTriangles();
    const std::vector<SkinEdge> edges = skinEdgesOf(rest, triangles);
    std::vector<QVector3D> wanted(edges.size());
    std::ranges::transform(edges, wanted.begin(), [&](const SkinEdge& edge) {
        return pose.positions[edge.b] - pose.positions[edge.a];
    });
    const RayCaster caster(scan.positions, scan.triangles);
    const std::vector<QVector3D> scanNormals = smoothNormals(scan.positions, scan.triangles);
    const std::vector<QVector3D> start = pose.positions;

    constexpr int rounds = 30;
    // In millimetres: how far to look for the scan, and how near counts as on it.
    constexpr float reach = 4;
    constexpr float touching = 0.5F;
    std::vector<std::optional<RayHit>> hits(rest.size());
    for (int round = 0; round < rounds; ++round) {
        const std::vector<QVector3D> normals = smoothNormals(pose.positions, triangles);
        Sightings held(pose.positions);
        parallelFor(rest.size(), [&](std::size_t vertex) {
            const QVector3D at = pose.positions[vertex];
            const bool isMatched = pose.isSeen[vertex] > 0;
            held.each[vertex].addPoint(start[vertex] - at, isMatched ? 1000 : 0.002F);
            std::optional<RayHit>& hit = hits[vertex];
            hit = isMatched || normals[vertex].isNull()
                      ? std::nullopt
                      : caster.nearest(at, reach, normals[vertex]);
            if (!hit) {
                return;
            }
            const QVector3D normal =
                unit(valueIn(scan.triangles[hit->place.triangle], hit->place.weights, scanNormals));
            // Beyond the scan's edge, the nearest point lies to one side.
            const float aside = length(reject(hit->point - at, normal));
            const float trust =
                smoothstep(0.4F, 0.8F, dot(normal, normals[vertex])) * smoothstep(1, 0.3F, aside);
            held.each[vertex].addPlane(hit->point - at, normal,
                                       trust / (1 + square(hit->distance)));
            hit = trust > 0.5F ? hit : std::nullopt;
        });
        pose.positions = relaxSkin(edges, wanted, 1, held);
    }
    for (std::size_t vertex = 0; vertex < rest.size(); ++vertex) {
        if (const std::optional<RayHit>& hit = hits[vertex]; hit && hit->distance < touching) {
            pose.places[vertex] = scan.placeAt(hit->place.triangle, hit->place.weights);
            pose.isSeen[vertex] = 1;
        }
    }
}

} // namespace furrow
