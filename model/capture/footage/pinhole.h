// A camera with no lens distortion.
#pragma once

#include "model/base/core/vectors.h"

#include <QMatrix4x4>
#include <QRectF>
#include <QVector2D>

namespace furrow {

/// As OpenCV counts: the camera looks along +Z with +Y down, and whole pixel numbers are at the
/// pixels' centres. Lengths are millimetres.
struct Pinhole {
    QSize size;
    QVector2D focal;
    QVector2D principal;
    QMatrix4x4 fromWorld; ///< rigid

    QVector2D pixelOf(QVector2D slope) const { return slope * focal + principal; }
    QVector2D slopeOf(QVector2D pixel) const { return (pixel - principal) / focal; }

    /// The pixel, and then the depth.
    QVector3D project(QVector3D point) const {
        const QVector3D seen = fromWorld.map(point);
        return {pixelOf(seen.toVector2D() / std::max(seen.z(), 1e-3F)), seen.z()};
    }

    /// The camera's right, down or forward direction in the world.
    QVector3D axis(int index) const { return fromWorld.row(index).toVector3D(); }
    QVector3D towardsWorld(QVector3D v) const {
        return axis(0) * v.x() + axis(1) * v.y() + axis(2) * v.z();
    }
    QVector3D centre() const { return -towardsWorld(fromWorld.column(3).toVector3D()); }
    QVector3D rayThrough(QVector2D pixel) const { return unit(towardsWorld({slopeOf(pixel), 1})); }

    /// Between pixels and places, which run from 0 to 1 over the picture.
    QVector2D placeOf(QVector2D pixel) const { return (pixel + half) / extent(); }
    QVector2D pixelAt(QVector2D place) const { return place * extent() - half; }

    /// The millimetres that a pixel covers at a point.
    float footprintAt(QVector3D point) const { return project(point).z() / focal.x(); }

    Pinhole cropped(QRect part) const {
        return {part.size(), focal, principal - QVector2D(part.topLeft()), fromWorld};
    }

    Pinhole resized(QSize other) const {
        const QVector2D factor = QVector2D(float(other.width()), float(other.height())) / extent();
        return {other, focal * factor, (principal + half) * factor - half, fromWorld};
    }

    bool operator==(const Pinhole&) const = default;

private:
    static constexpr QVector2D half{0.5F, 0.5F};
    QVector2D extent() const { return {float(size.width()), float(size.height())}; }
};

} // namespace furrow
