#include "model/rigging/skinning/skinning_fit.h"

#include "model/rigging/skinning/bone_planting.h"
#include "model/rigging/skinning/final_motions.h"
#include "model/rigging/skinning/motion_step.h"
#include "model/rigging/skinning/weight_step.h"

#include <numeric>

namespace furrow {
namespace {

/// An RMS error, in radii of the mesh, that is no more than a float's rounding.
constexpr double exactError = 1e-6;

class RigSearch {
public:
    RigSearch(FitTerms& terms, const SkinningOptions& options, Progress& progress)
        : m_terms(terms), m_options(options), m_progress(progress), m_rig(startingRig(terms)) {
        m_terms.weighTidiness(m_rig, 0);
        improveMotions(m_terms, m_rig, 8);
        review();
    }

    Skinning finish() {
        m_terms.weighTidiness(m_best, 0);
        return finishSkinning(m_terms, m_best);
    }

    void run() {
        const auto wanted = Eigen::Index(m_options.bones);
        if (!m_terms.space.problem().bones.empty()) {
            descend(12);
            review();
        }
        while (m_rig.boneCount() < wanted && m_error > exactError) {
            m_progress.report(0.3 * double(m_rig.boneCount()) / double(wanted));
            std::vector<Eigen::Index> added(
                std::min<Eigen::Index>(m_rig.boneCount() / 4 + 1, wanted - m_rig.boneCount()));
            std::iota(added.begin(), added.end(), m_rig.boneCount());
            plantBones(m_terms, m_rig, added, m_errors, m_steps);
            descend(3);
            review();
        }
        const bool isJointed = tryRigidParts();
        // Few bones are quick to solve, so they get more tries.
        const float effort = m_options.effort * std::clamp(40 / float(wanted), 1.0F, 3.0F);
        const int moves = int(std::lround(4 * effort));
        for (int round = 0; round < moves && m_leastError > exactError; ++round) {
            m_progress.report(0.3 + 0.45 * round / moves);
            moveWeakestBones(0.08 * (moves - round) / moves);
            descend(8);
            review();
            if (m_error > 1.3 * m_leastError) {
                returnToBest();
            }
        }
        returnToBest();
        if (isJointed) {
            tryRigidParts();
        }
        polish(int(std::lround(effort)) + 1, int(std::lround(10 * effort)) + 1);
    }

private:
    void returnToBest() {
        m_rig = m_best;
        measure();
    }

    /// Growing one bone out of another suits skin that flows, but can leave the limbs of a body, or
    /// separate shells, to wild blends. This tries the same bones, each with the skin that it
    /// follows best alone. Returns whether that came near enough to be worth refining.
    bool tryRigidParts() {
        bool isNear = m_leastError > exactError;
        for (int round = 0; round < 8 && isNear; ++round) {
            m_progress.poll();
            if (round > 0) {
                WeightSolver(m_terms, m_rig, 3 * (round - 1)).chooseSingleBones(m_rig.weights);
            }
            for (Eigen::Index bone = 0; bone < m_rig.boneCount(); ++bone) {
                followSkin(m_terms, m_rig, bone);
            }
            if (round == 1) {
                measure();
                isNear = m_error < 3 * m_leastError;
            }
        }
        if (isNear) {
            measure();
            descend(8);
            review();
        }
        returnToBest();
        return isNear;
    }

    /// Goes on past the `fewest` rounds while each still gains much.
    void polish(int fewest, int most) {
        for (int round = 0; round < most && m_leastError > exactError; ++round) {
            m_progress.report(1 - 0.25 / (round + 1));
            const double before = m_error;
            descend(12);
            review();
            if (round + 1 >= fewest && m_error > 0.975 * before) {
                return;
            }
        }
    }
    /// Solves for weights and motions in turn. The weights are fitted to where the motions are
    /// heading, as in Ang and Gillis, "Accelerating Nonnegative Matrix Factorization Algorithms
    /// Using Extrapolation"; a step that overshoots is taken back.
    void descend(int steps) {
        m_terms.weighTidiness(m_rig, m_error * m_error);
        constexpr int sweeps = 2;
        double least = improveMotions(m_terms, m_rig, sweeps);
        Eigen::MatrixXd before = m_rig.motions;
        double momentum = 0;
        for (int step = 0; step < steps; ++step) {
            m_progress.poll();
            FitRig next{m_rig.weights, m_rig.motions + (m_rig.motions - before) * momentum};
            WeightSolver(m_terms, next, m_steps++).improve(next.weights);
            const double cost = improveMotions(m_terms, next, sweeps);
            if (cost < least) {
                before = std::exchange(m_rig, std::move(next)).motions;
                least = cost;
                momentum = (momentum + 1) / 2;
            } else {
                momentum = 0;
            }
        }
    }

    /// Takes a share of the added bones, those that would be missed least, to where the error is.
    void moveWeakestBones(double share) {
        const WeightSolver solver(m_terms, m_rig, 0);
        const std::vector<double> usefulness = solver.usefulness(m_rig.weights);
        const auto given = std::ssize(m_terms.space.problem().bones);
        std::vector<Eigen::Index> bones(m_rig.boneCount() - given);
        std::iota(bones.begin(), bones.end(), given);
        std::ranges::stable_sort(bones, {}, [&](Eigen::Index bone) { return usefulness[bone]; });
        // Those just moved have not found their place yet.
        std::erase_if(bones,
                      [&](Eigen::Index bone) { return std::ranges::count(m_moved, bone) > 0; });
        bones.resize(std::min(bones.size(), std::size_t(double(bones.size()) * share) + 1));
        m_moved = bones;
        if (bones.empty() || m_rig.boneCount() < 2) {
            return;
        }
        solver.improve(m_rig.weights, bones);
        for (const VertexWeights& weights : m_rig.weights) {
            for (const BoneWeight& one : weights) {
                std::erase(bones, one.bone); // no other bone could take this vertex
            }
        }
        if (!bones.empty()) {
            plantBones(m_terms, m_rig, bones, m_errors, m_steps);
        }
    }

    void measure() {
        m_errors = WeightSolver(m_terms, m_rig, 0).errors(m_rig.weights);
        m_error = std::sqrt(std::accumulate(m_errors.begin(), m_errors.end(), 0.0) /
                            double(m_errors.size() * m_terms.basis.frames.size()));
    }

    /// Keeps the rig if it is the best so far.
    void review() {
        measure();
        if (m_best.weights.empty() || m_error < m_leastError) {
            m_best = m_rig;
            m_leastError = m_error;
        }
        if (m_options.onRound) {
            m_options.onRound(float(m_leastError * m_terms.space.radius()));
        }
    }

    FitTerms& m_terms;
    const SkinningOptions& m_options;
    Progress& m_progress;
    FitRig m_rig;
    std::vector<double> m_errors;
    double m_error = 0;
    FitRig m_best;
    double m_leastError = 0;
    std::vector<Eigen::Index> m_moved;
    int m_steps = 0;
};

} // namespace

Skinning fitSkinning(const SkinningProblem& problem, const SkinningOptions& options,
                     Progress& progress) {
    const FitSpace space(problem);
    Progress ofBasis(progress, 0, 0.1);
    FitTerms terms(space, findFrameBasis(space, ofBasis), options);
    Progress ofSearch(progress, 0.1, 0.8);
    RigSearch search(terms, options, ofSearch);
    bool wasCutShort = false;
    try {
        search.run();
    } catch (const Cancelled&) {
        wasCutShort = true;
    }
    Skinning skinning = search.finish();
    skinning.wasCutShort = wasCutShort;
    return skinning;
}

} // namespace furrow
