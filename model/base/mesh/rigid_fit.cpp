#include "model/base/mesh/rigid_fit.h"

#include "model/base/core/vectors.h"

#include <Eigen/LU>
#include <Eigen/SVD>

#include <vector>

namespace furrow {

QMatrix4x4 fitRigid(std::span<const MovedPoint> points, Scaling scaling) {
    const auto exact = [](QVector3D v) { return Eigen::Vector3d(v.x(), v.y(), v.z()); };
    double total = 0;
    Eigen::Vector3d from = Eigen::Vector3d::Zero();
    Eigen::Vector3d to = Eigen::Vector3d::Zero();
    for (const MovedPoint& point : points) {
        total += point.weight;
        from += point.weight * exact(point.from);
        to += point.weight * exact(point.to);
    }
    if (total <= 0) {
        return {};
    }
    from /= total;
    to /= total;
    Eigen::Matrix3d covariance = Eigen::Matrix3d::Zero();
    double spread = 0;
    for (const MovedPoint& point : points) {
        covariance +=
            point.weight * (exact(point.to) - to) * (exact(point.from) - from).transpose();
        spread += point.weight * (exact(point.from) - from).squaredNorm();
    }
    const Eigen::JacobiSVD<Eigen::Matrix3d> svd(covariance,
                                                Eigen::ComputeFullU | Eigen::ComputeFullV);
    const Eigen::Vector3d signs(1, 1, svd.matrixU().determinant() * svd.matrixV().determinant());
    Eigen::Matrix3d rotation = svd.matrixU() * signs.asDiagonal() * svd.matrixV().transpose();
    if (scaling == Scaling::Fitted && spread > 0) {
        rotation *= svd.singularValues().dot(signs) / spread;
    }
    const Eigen::Vector3d shift = to - rotation * from;
    QMatrix4x4 motion;
    for (int row = 0; row < 3; ++row) {
        motion.setRow(row, {float(rotation(row, 0)), float(rotation(row, 1)),
                            float(rotation(row, 2)), float(shift[row])});
    }
    return motion;
}

/// Reweighted least squares, with Geman and McClure's weights.
QMatrix4x4 settleMotion(std::span<const MovedPoint> points, QMatrix4x4 motion, float tolerance,
                        int rounds) {
    std::vector<MovedPoint> weighted(points.begin(), points.end());
    for (int round = 0; round < rounds; ++round) {
        for (std::size_t index = 0; index < points.size(); ++index) {
            const MovedPoint& point = points[index];
            const float miss =
                (motion.map(point.from) - point.to).lengthSquared() / square(tolerance);
            weighted[index].weight = point.weight / square(1 + miss);
        }
        motion = fitRigid(weighted);
    }
    return motion;
}

std::vector<QVector3D> movedBy(const QMatrix4x4& motion, std::span<const QVector3D> points) {
    std::vector<QVector3D> moved(points.size());
    std::ranges::transform(points, moved.begin(),
                           [&](QVector3D point) { return motion.map(point); });
    return moved;
}

/// The tolerance narrows by steps, so that the fit slides into the largest group and does not stop
/// at the nearest.
QMatrix4x4 fitCommonMotion(std::span<const MovedPoint> points, float tolerance) {
    QMatrix4x4 motion = fitRigid(points);
    for (int step = 36; step > 0; --step) {
        motion = settleMotion(points, motion, tolerance * std::pow(1.2F, float(step)), 1);
    }
    return settleMotion(points, motion, tolerance, 12);
}

} // namespace furrow
