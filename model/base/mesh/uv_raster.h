// Walks the texels that a triangle covers in UV space.
#pragma once

#include "model/base/mesh/surface.h"

#include <QSize>

namespace furrow {

/// A texel outside its triangle is padding, and stands for a point on the triangle's edge.
inline QVector3D pointOnTriangle(const std::array<QVector3D, 3>& corners, QVector3D weights) {
    const float a = std::max(weights.x(), 0.0F);
    const float b = std::max(weights.y(), 0.0F);
    const float c = std::max(weights.z(), 0.0F);
    return (corners[0] * a + corners[1] * b + corners[2] * c) * (1 / (a + b + c));
}

/// A triangle laid out on a picture of a given size.
class UvTriangle {
public:
    UvTriangle(const Surface& surface, const Triangle& triangle, QSize size)
        : UvTriangle({surface.vertices()[triangle[0]].st, surface.vertices()[triangle[1]].st,
                      surface.vertices()[triangle[2]].st},
                     size) {}

    UvTriangle(const std::array<QVector2D, 3>& st, QSize size) : m_size(size) {
        const QVector2D scale(float(size.width()), float(size.height()));
        for (std::size_t i = 0; i < 3; ++i) {
            m_corners[i] = st[i] * scale - QVector2D(0.5F, 0.5F);
        }
        const float area = cross(m_corners[1] - m_corners[0], m_corners[2] - m_corners[0]);
        m_inverseArea = std::abs(area) > 1e-12F ? 1 / area : 0;
    }

    bool isDegenerate() const { return m_inverseArea == 0; }

    /// The barycentric weights of a texel's centre. Outside the triangle some are negative.
    QVector3D weightsAt(int x, int y) const {
        const QVector2D point = QVector2D(float(x), float(y)) - m_corners[0];
        const float b = cross(point, m_corners[2] - m_corners[0]) * m_inverseArea;
        const float c = cross(m_corners[1] - m_corners[0], point) * m_inverseArea;
        return {1 - b - c, b, c};
    }

    /// How the weights change over a step of so many texels.
    QVector3D weightStep(int x, int y) const {
        const QVector2D step{float(x), float(y)};
        const float b = cross(step, m_corners[2] - m_corners[0]) * m_inverseArea;
        const float c = cross(m_corners[1] - m_corners[0], step) * m_inverseArea;
        return {-b - c, b, c};
    }

    /// Calls visit(x, y) row by row for each texel whose centre is inside.
    template <class Visit>
    void forEachTexel(const Visit& visit) const {
        if (isDegenerate()) {
            return;
        }
        const auto range = [&](int axis, int count) {
            const auto [low, high] =
                std::minmax({m_corners[0][axis], m_corners[1][axis], m_corners[2][axis]});
            return std::pair(int(std::clamp(std::ceil(low), 0.0F, float(count))),
                             int(std::clamp(std::floor(high), -1.0F, float(count - 1))));
        };
        const auto [left, right] = range(0, m_size.width());
        const auto [top, bottom] = range(1, m_size.height());
        for (int y = top; y <= bottom; ++y) {
            for (int x = left; x <= right; ++x) {
                const QVector3D weights = weightsAt(x, y);
                if (weights.x() >= 0 && weights.y() >= 0 && weights.z() >= 0) {
                    visit(x, y);
                }
            }
        }
    }

private:
    QSize m_size;
    std::array<QVector2D, 3> m_corners;
    float m_inverseArea = 0;
};

} // namespace furrow
