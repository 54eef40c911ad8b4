// What a camera sees of a mesh, pixel by pixel.
#pragma once

#include "model/base/core/raster.h"
#include "model/base/mesh/triangulate.h"
#include "model/capture/footage/pinhole.h"

namespace furrow {

/// It refers to the triangles. They must be small beside their distance, since what varies over
/// them is interpolated in the picture.
class MeshView {
public:
    MeshView(const Pinhole& camera, std::span<const QVector3D> positions,
             std::span<const Triangle> triangles);

    const Pinhole& camera() const { return m_camera; }
    /// Each vertex's pixel and depth.
    const std::vector<QVector3D>& projected() const { return m_projected; }

    /// Calls visit(x, y, triangle, weights) for each pixel that shows the mesh.
    template <class Visit>
    void forEachPixel(const Visit& visit) const {
        for (int y = 0; y < m_fragments.height(); ++y) {
            for (int x = 0; x < m_fragments.width(); ++x) {
                if (const Fragment& at = m_fragments.at(x, y); at.depth < Bounds::huge) {
                    visit(x, y, m_triangles[at.triangle], QVector3D(1 - at.b - at.c, at.b, at.c));
                }
            }
        }
    }

    /// Whether a point is in the picture, and no more than `tolerance` behind the mesh.
    bool shows(QVector3D point, float tolerance) const;

    /// For each pixel, how many pixels away the nearest jump in depth or edge of the mesh is.
    Raster<float> rimDistances() const;

private:
    struct Fragment {
        float depth = Bounds::huge;
        Index triangle = 0;
        float b = 0;
        float c = 0;
    };

    Pinhole m_camera;
    std::span<const Triangle> m_triangles;
    std::vector<QVector3D> m_projected;
    Raster<Fragment> m_fragments;
};

} // namespace furrow
