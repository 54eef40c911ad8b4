#include "model/base/mesh/triangulate.h"

#include <numeric>

namespace furrow {

void triangulate(const Mesh& mesh, const Polygon& polygon, std::vector<Triangle>& triangles) {
    const QVector3D normal = areaNormal(mesh.cornersOf(polygon), mesh.positions);
    const auto rotation = [&](Index a, Index b, Index c) {
        const auto at = [&](Index corner) { return mesh.positions[mesh.corners[corner].vertex]; };
        return dot(cross(at(b) - at(a), at(c) - at(a)), normal);
    };
    std::vector<Index> ring(polygon.cornerCount);
    std::iota(ring.begin(), ring.end(), polygon.firstCorner);

    const auto earAt = [&](std::size_t tip) {
        return Triangle{ring[tip - 1], ring[tip % ring.size()], ring[(tip + 1) % ring.size()]};
    };
    const auto isEar = [&](const Triangle& ear) {
        return rotation(ear[0], ear[1], ear[2]) > 0 && std::ranges::none_of(ring, [&](Index other) {
                   return std::ranges::find(ear, other) == ear.end() &&
                          rotation(ear[0], ear[1], other) >= 0 &&
                          rotation(ear[1], ear[2], other) >= 0 &&
                          rotation(ear[2], ear[0], other) >= 0;
               });
    };
    bool searching = true; // a ring that crosses itself has no ears: fan what is left
    while (ring.size() > 3) {
        std::size_t tip = 1;
        while (searching && !isEar(earAt(tip))) {
            searching = ++tip <= ring.size();
        }
        tip = searching ? tip : 1;
        triangles.push_back(earAt(tip));
        ring.erase(ring.begin() + std::ptrdiff_t(tip % ring.size()));
    }
    triangles.push_back(earAt(1));
}

std::vector<QVector3D> smoothNormals(std::span<const QVector3D> positions,
                                     std::span<const Triangle> triangles) {
    std::vector<QVector3D> normals(positions.size());
    for (const auto& [a, b, c] : triangles) {
        const QVector3D normal = cross(positions[b] - positions[a], positions[c] - positions[a]);
        normals[a] += normal;
        normals[b] += normal;
        normals[c] += normal;
    }
    for (QVector3D& normal : normals) {
        normal = unit(normal);
    }
    return normals;
}

} // namespace furrow
