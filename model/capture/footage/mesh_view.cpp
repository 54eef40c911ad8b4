#include "model/capture/footage/mesh_view.h"

#include "model/base/images/mat_view.h"
#include "model/base/mesh/uv_raster.h"

#include <opencv2/imgproc.hpp>

namespace furrow {

MeshView::MeshView(const Pinhole& camera, std::span<const QVector3D> positions,
                   std::span<const Triangle> triangles)
    : m_camera(camera), m_triangles(triangles), m_projected(positions.size()),
      m_fragments(camera.size) {
    std::vector<QVector2D> places(positions.size());
    for (std::size_t vertex = 0; vertex < positions.size(); ++vertex) {
        m_projected[vertex] = camera.project(positions[vertex]);
        places[vertex] = camera.placeOf(m_projected[vertex].toVector2D());
    }
    for (Index index = 0; index < triangles.size(); ++index) {
        const auto& [a, b, c] = triangles[index];
        const QVector3D depths(m_projected[a].z(), m_projected[b].z(), m_projected[c].z());
        if (!(std::min({depths.x(), depths.y(), depths.z()}) > 1)) {
            continue;
        }
        const UvTriangle laid({places[a], places[b], places[c]}, camera.size);
        laid.forEachTexel([&](int x, int y) {
            const QVector3D weights = laid.weightsAt(x, y);
            if (const float depth = dot(weights, depths); depth < m_fragments.at(x, y).depth) {
                m_fragments.at(x, y) = {depth, index, weights.y(), weights.z()};
            }
        });
    }
}

bool MeshView::shows(QVector3D point, float tolerance) const {
    const QVector3D at = m_camera.project(point);
    return at.z() > 1 && at.x() >= 0 && at.y() >= 0 && at.x() <= float(m_fragments.width() - 1) &&
           at.y() <= float(m_fragments.height() - 1) &&
           at.z() - tolerance < m_fragments.at(qRound(at.x()), qRound(at.y())).depth;
}

Raster<float> MeshView::rimDistances() const {
    // Skin that is this steep to the camera is as good as a jump.
    const float steepest = 6 / m_camera.focal.x();
    Raster<std::uint8_t> isInner(m_camera.size);
    for (int y = 1; y + 1 < isInner.height(); ++y) {
        for (int x = 1; x + 1 < isInner.width(); ++x) {
            const float depth = m_fragments.at(x, y).depth;
            const auto [nearest, furthest] =
                std::minmax({m_fragments.at(x - 1, y).depth, m_fragments.at(x + 1, y).depth,
                             m_fragments.at(x, y - 1).depth, m_fragments.at(x, y + 1).depth});
            isInner.at(x, y) =
                std::uint8_t(depth < Bounds::huge &&
                             std::max(furthest - depth, depth - nearest) < steepest * depth);
        }
    }
    Raster<float> distances(m_camera.size);
    cv::distanceTransform(matOf(isInner), matOf(distances), cv::DIST_L2, cv::DIST_MASK_3);
    return distances;
}

} // namespace furrow
