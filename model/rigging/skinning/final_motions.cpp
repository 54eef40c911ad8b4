#include "model/rigging/skinning/final_motions.h"

#include "model/base/core/parallel.h"
#include "model/rigging/skinning/motion_step.h"

namespace furrow {
namespace {

/// Each vertex's squared error.
Eigen::VectorXd errorsIn(const FitTerms& terms, const FitRig& rig, const Eigen::MatrixXd& motions,
                         Eigen::Matrix3Xd offsets) {
    for (Eigen::Index vertex = 0; vertex < offsets.cols(); ++vertex) {
        for (const auto& [bone, weight] : rig.weights[vertex]) {
            offsets.col(vertex) -=
                motions.block<4, 3>(4 * bone, 0).transpose() * terms.point(vertex) * weight;
        }
    }
    return offsets.colwise().squaredNorm();
}

/// Fills in the influences, and returns the rig's bones that stay.
std::vector<Eigen::Index> listInfluences(const FitTerms& terms, const FitRig& rig,
                                         Skinning& skinning) {
    std::vector<bool> isUsed(rig.boneCount());
    std::fill_n(isUsed.begin(), terms.space.problem().bones.size(), true);
    for (Index vertex = 0; vertex < rig.weights.size(); ++vertex) {
        for (const auto& [bone, weight] : rig.weights[vertex]) {
            isUsed[bone] = true;
            skinning.influences.push_back({vertex, Index(bone), float(weight)});
        }
    }
    std::vector<Eigen::Index> bones;
    std::vector<Index> numbers(isUsed.size());
    for (Eigen::Index bone = 0; bone < rig.boneCount(); ++bone) {
        numbers[bone] = Index(bones.size());
        if (isUsed[bone]) {
            bones.push_back(bone);
        }
    }
    for (Influence& influence : skinning.influences) {
        influence.bone = numbers[influence.bone];
    }
    skinning.boneCount = bones.size();
    return bones;
}

} // namespace

Skinning finishSkinning(const FitTerms& terms, const FitRig& rig) {
    const SkinningProblem& problem = terms.space.problem();
    Skinning skinning;
    const std::vector<Eigen::Index> bones = listInfluences(terms, rig, skinning);
    skinning.motions.resize(problem.frameCount);
    const MotionSolver solver(terms, rig);
    Eigen::Matrix2Xd errors(2, problem.frameCount); // the mean and the largest
    parallelFor(problem.frameCount, [&](std::size_t index) {
        const FitFrame frame = terms.space.frame(index);
        Eigen::MatrixXd motions =
            rig.motions.middleCols(3 * Eigen::Index(terms.basis.nearest[index]), 3);
        for (Eigen::Index bone = 0; bone < rig.boneCount(); ++bone) {
            if (terms.keepsMotion(bone)) {
                motions.middleRows<4>(4 * bone) =
                    terms.space.inSpace(problem.bones[bone].motion(index), frame.toWorld);
            }
        }
        solver.settle(motions, solver.pushesFrom(terms.goalsFor(frame.offsets)));
        const Eigen::VectorXd squares = errorsIn(terms, rig, motions, frame.offsets);
        errors.col(Eigen::Index(index)) << squares.mean(), squares.maxCoeff();
        for (const Eigen::Index bone : bones) {
            skinning.motions[index].push_back(
                terms.space.inWorld(motions.middleRows<4>(4 * bone), frame.toWorld));
        }
    });
    skinning.rmsError = float(std::sqrt(errors.row(0).mean()) * terms.space.radius());
    skinning.worstError =
        float(std::sqrt(errors.row(1).maxCoeff(&skinning.worstFrame)) * terms.space.radius());
    return skinning;
}

} // namespace furrow
