// The space that the solver works in: the mesh within the unit ball, and each frame without the
// motion of the whole.
#pragma once

#include "model/rigging/skinning/skinning_fit.h"

#include <Eigen/Core>

namespace furrow {

/// How far a bone moves a point p is Motion^T (p, 1). Small motions are then small numbers.
using Motion = Eigen::Matrix<double, 4, 3>;

struct FitFrame {
    Eigen::Matrix3Xd offsets; ///< of each vertex, from rest
    Eigen::Matrix4d toWorld;  ///< undoes the scaling, and puts the motion of the whole back
};

class FitSpace {
public:
    /// The problem must outlive this.
    explicit FitSpace(const SkinningProblem& problem);

    const SkinningProblem& problem() const { return m_problem; }
    /// Each column is a vertex at rest, and a one.
    const Eigen::Matrix4Xd& rest() const { return m_rest; }
    Eigen::Vector3d fromWorld(QVector3D point) const;
    /// Of the world, in one unit of this space.
    double radius() const { return m_radius; }

    FitFrame frame(std::size_t index) const;
    QMatrix4x4 inWorld(const Motion& motion, const Eigen::Matrix4d& toWorld) const;
    Motion inSpace(const QMatrix4x4& motion, const Eigen::Matrix4d& toWorld) const;

private:
    const SkinningProblem& m_problem;
    double m_radius = 1;
    Eigen::Matrix4d m_fromWorld;
    Eigen::Matrix4Xd m_rest;
};

/// Splits a range into a fixed number of runs and works on them in parallel, so that sums do not
/// depend on the number of cores.
void forEachRun(
    Eigen::Index count, std::size_t runs,
    const std::function<void(std::size_t run, Eigen::Index first, Eigen::Index end)>& work);

/// The rotation R that makes the trace of R × `covariance` largest.
Eigen::Matrix3d bestRotation(const Eigen::Matrix3d& covariance);

} // namespace furrow
