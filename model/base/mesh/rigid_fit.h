// The rigid motion that best takes one set of points to another.
#pragma once

#include <QMatrix4x4>

#include <span>

namespace furrow {

struct MovedPoint {
    QVector3D from;
    QVector3D to;
    float weight = 1;
};

std::vector<QVector3D> movedBy(const QMatrix4x4& motion, std::span<const QVector3D> points);

enum class Scaling { Kept, Fitted };

/// Least squares, after Umeyama, "Least-Squares Estimation of Transformation Parameters Between Two
/// Point Patterns". It never mirrors. With no weight at all it is the identity.
QMatrix4x4 fitRigid(std::span<const MovedPoint> points, Scaling scaling = Scaling::Kept);

/// The motion that most of the weight shares to within about `tolerance`; the rest is ignored.
QMatrix4x4 fitCommonMotion(std::span<const MovedPoint> points, float tolerance);

/// Moves `motion` towards the points that it already fits to within about `tolerance`.
QMatrix4x4 settleMotion(std::span<const MovedPoint> points, QMatrix4x4 motion, float tolerance,
                        int rounds);

} // namespace furrow
