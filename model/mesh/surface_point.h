// A place on the surface that stays with the skin in any pose.
#pragma once

#include "model/mesh/surface.h"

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

/// `values` has an entry for each of the mesh's vertices.
template <class Values>
auto valueAt(const Surface& surface, SurfacePoint point, const Values& values) {
    const Triangle at = sourcesOf(surface, point.triangle);
    return values[at[0]] * point.weights.x() + values[at[1]] * point.weights.y() +
           values[at[2]] * point.weights.z();
}

template <class Value>
Value valueAt(const Surface& surface, SurfacePoint point, Value SurfaceVertex::*member) {
    const Triangle& at = surface.triangles()[point.triangle];
    const std::vector<SurfaceVertex>& vertices = surface.vertices();
    return vertices[at[0]].*member * point.weights.x() +
           vertices[at[1]].*member * point.weights.y() +
           vertices[at[2]].*member * point.weights.z();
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
