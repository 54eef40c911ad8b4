// Finds the bones' motions for given weights.
#pragma once

#include "model/rigging/skinning/fit_terms.h"

namespace furrow {

/// A frame's cost is tr(D^T Q D) - 2 tr(D^T Y) plus a constant, where D is its bones' motions, one
/// below the other. Q depends on the weights alone, so no frame needs to visit the vertices again.
class MotionSolver {
public:
    /// Both must outlive this.
    MotionSolver(const FitTerms& terms, const FitRig& rig);

    /// Y, for the columns that FitTerms::goalsFor() gives: three columns for every three rows.
    Eigen::MatrixXd pushesFrom(const Eigen::MatrixXd& goals) const;

    /// Makes each bone in turn the best that it can be, given the others. `motions` is one frame's,
    /// and need only be nearly rigid.
    void sweep(Eigen::Ref<Eigen::MatrixXd> motions,
               const Eigen::Ref<const Eigen::MatrixXd>& pushes) const;
    /// Many sweeps, with Nesterov's momentum.
    void settle(Eigen::MatrixXd& motions, const Eigen::MatrixXd& pushes) const;
    double cost(const Eigen::Ref<const Eigen::MatrixXd>& motions,
                const Eigen::Ref<const Eigen::MatrixXd>& pushes) const;

    /// The part of the cost that is the weights' own.
    double weightCost() const { return m_weightCost; }

private:
    struct Coupling {
        Eigen::Index bone = 0;
        Eigen::Matrix4d block;
    };
    struct BoneRow {
        Eigen::Matrix4d own;
        std::vector<Coupling> others;
    };

    const FitTerms& m_terms;
    const FitRig& m_rig;
    std::vector<BoneRow> m_rows;
    double m_weightCost = 0;
};

/// Moves all working frames' bones towards their best, and returns the rig's cost.
double improveMotions(const FitTerms& terms, FitRig& rig, int sweeps);

/// Gives a bone, unless it is locked, the motion of its own skin, as if no other bone acted there.
void followSkin(const FitTerms& terms, FitRig& rig, Eigen::Index bone);

} // namespace furrow
