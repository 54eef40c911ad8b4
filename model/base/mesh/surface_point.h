// A place on the surface that stays with the skin in any pose.
#pragma once

#include "model/base/mesh/surface.h"

namespace furrow {

struct SurfacePoint {
    Index triangle = 0; ///< of the surface
    QVector3D weights;  ///< of its corners

    /// The nearest place inside the triangle, for a point whose weights are not all positive.
    SurfacePoint inside() const {
        const QVector3D kept(std::max(weights.x(), 0.0F), std::max(weights.y(), 0.0F),
                             std::max(weights.z(), 0.0F));
        return {triangle, kept * (1 / (kept.x() + kept.y() + kept.z()))};
    }
};

/// The mesh's vertices at a triangle's corners.
inline Triangle sourcesOf(const Surface& surface, Index triangle) {
    const Triangle& corners = surface.triangles()[triangle];
    const std::vector<SurfaceVertex>& vertices = surface.vertices();
    return {vertices[corners[0]].source, vertices[corners[1]].source, vertices[corners[2]].source};
}

inline std::vector<Triangle> sourceTriangles(const Surface& surface,
                                             std::span<const Patch> patches) {
    std::vector<Triangle> triangles;
    for (const Patch& patch : patches) {
        for (Index index = 0; index < patch.triangleCount; ++index) {
            triangles.push_back(sourcesOf(surface, patch.firstTriangle + index));
        }
    }
    return triangles;
}

inline float areaOfTriangle(const Surface& surface, Index triangle) {
    const auto [a, b, c] = sourcesOf(surface, triangle);
    const std::vector<QVector3D>& at = surface.mesh().positions;
    return length(cross(at[b] - at[a], at[c] - at[a])) / 2;
}

/// `values` has an entry for each of the mesh's vertices.
template <class Values>
auto valueAt(const Surface& surface, SurfacePoint point, const Values& values) {
    return valueIn(sourcesOf(surface, point.triangle), point.weights, values);
}

template <class Value>
Value valueAt(const Surface& surface, SurfacePoint point, Value SurfaceVertex::*member) {
    const Triangle& at = surface.triangles()[point.triangle];
    const std::vector<SurfaceVertex>& vertices = surface.vertices();
    return blend(vertices[at[0]].*member, vertices[at[1]].*member, vertices[at[2]].*member,
                 point.weights);
}

inline QVector3D restPositionAt(const Surface& surface, SurfacePoint point) {
    return valueAt(surface, point, surface.mesh().positions);
}

inline QVector3D restNormalAt(const Surface& surface, SurfacePoint point) {
    return unit(valueAt(surface, point, surface.restNormals()), {0, 0, 1});
}

inline const Patch& patchOf(const Surface& surface, Index triangle) {
    return *std::prev(
        std::ranges::upper_bound(surface.patches(), triangle, {}, &Patch::firstTriangle));
}

} // namespace furrow
