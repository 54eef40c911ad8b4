#include "model/rigging/skinning/fit_space.h"

#include "model/base/core/parallel.h"

#include <Eigen/LU>
#include <Eigen/SVD>

namespace furrow {
namespace {

using RowMajor4f = Eigen::Matrix<float, 4, 4, Eigen::RowMajor>;

Eigen::Matrix3Xd columnsOf(std::span<const QVector3D> points) {
    static_assert(sizeof(QVector3D) == 3 * sizeof(float));
    return Eigen::Map<const Eigen::Matrix3Xf>(reinterpret_cast<const float*>(points.data()), 3,
                                              std::ssize(points))
        .cast<double>();
}

} // namespace

void forEachRun(Eigen::Index count, std::size_t runs,
                const std::function<void(std::size_t, Eigen::Index, Eigen::Index)>& work) {
    const auto edge = [&](std::size_t run) {
        return count * Eigen::Index(run) / Eigen::Index(runs);
    };
    parallelFor(runs, [&](std::size_t run) { work(run, edge(run), edge(run + 1)); });
}

Eigen::Matrix3d bestRotation(const Eigen::Matrix3d& covariance) {
    const Eigen::JacobiSVD<Eigen::Matrix3d> svd(covariance,
                                                Eigen::ComputeFullU | Eigen::ComputeFullV);
    Eigen::Matrix3d v = svd.matrixV();
    v.col(2) *= (v * svd.matrixU()).determinant() < 0 ? -1 : 1;
    return v * svd.matrixU().transpose();
}

FitSpace::FitSpace(const SkinningProblem& problem)
    : m_problem(problem), m_fromWorld(Eigen::Matrix4d::Identity()),
      m_rest(Eigen::Matrix4Xd::Ones(4, std::ssize(problem.rest))) {
    Eigen::Matrix3Xd points = columnsOf(problem.rest);
    const Eigen::Vector3d centre = points.rowwise().mean();
    points.colwise() -= centre;
    if (const double furthest = points.colwise().norm().maxCoeff(); furthest > 0) {
        m_radius = furthest;
    }
    m_rest.topRows<3>() = points / m_radius;
    m_fromWorld.topRightCorner<3, 1>() = -centre;
    m_fromWorld.topRows<3>() /= m_radius;
}

Eigen::Vector3d FitSpace::fromWorld(QVector3D point) const {
    return m_fromWorld.topRows<3>() * Eigen::Vector4d(point.x(), point.y(), point.z(), 1);
}

FitFrame FitSpace::frame(std::size_t index) const {
    Eigen::Matrix3Xd points = columnsOf(m_problem.frame(index));
    const Eigen::Vector3d centre = points.rowwise().mean();
    points = (points.colwise() - centre) / m_radius;
    const Eigen::Matrix3d rotation =
        bestRotation(m_rest.topRows<3>().lazyProduct(points.transpose()));
    FitFrame found{rotation.transpose().lazyProduct(points) - m_rest.topRows<3>(),
                   Eigen::Matrix4d::Identity()};
    found.toWorld.topLeftCorner<3, 3>() = rotation * m_radius;
    found.toWorld.topRightCorner<3, 1>() = centre;
    return found;
}

QMatrix4x4 FitSpace::inWorld(const Motion& motion, const Eigen::Matrix4d& toWorld) const {
    Eigen::Matrix4d whole = Eigen::Matrix4d::Identity();
    whole.topRows<3>() += motion.transpose();
    const RowMajor4f rows = (toWorld * whole * m_fromWorld).cast<float>();
    return QMatrix4x4(rows.data());
}

Motion FitSpace::inSpace(const QMatrix4x4& motion, const Eigen::Matrix4d& toWorld) const {
    const Eigen::Matrix4d whole = toWorld.inverse() *
                                  Eigen::Map<const Eigen::Matrix4f>(motion.data()).cast<double>() *
                                  m_fromWorld.inverse();
    return whole.topRows<3>().transpose() - Motion::Identity();
}

} // namespace furrow
