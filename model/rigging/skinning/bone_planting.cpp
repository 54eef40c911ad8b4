#include "model/rigging/skinning/bone_planting.h"

#include "model/base/core/random.h"
#include "model/rigging/skinning/motion_step.h"

#include <numeric>
#include <queue>
#include <set>

namespace furrow {
namespace {

struct PatchVertex {
    Eigen::Index vertex = 0;
    double share = 0; ///< from 1 in the middle to 0 at the rim
};

/// About `size` vertices, the nearest along edges.
std::vector<PatchVertex> patchAround(const FitTerms& terms, Eigen::Index middle, std::size_t size) {
    using Step = std::pair<double, Eigen::Index>;
    std::priority_queue<Step, std::vector<Step>, std::greater<>> open;
    std::set<Eigen::Index> reached;
    std::vector<PatchVertex> patch;
    for (open.emplace(0, middle); !open.empty() && patch.size() < size;) {
        const auto [distance, vertex] = open.top();
        open.pop();
        if (reached.insert(vertex).second) {
            patch.push_back({vertex, distance});
            for (const FitTerms::Edge& edge : terms.edges[vertex]) {
                open.emplace(distance + (terms.point(edge.vertex) - terms.point(vertex)).norm(),
                             edge.vertex);
            }
        }
    }
    // A whole shell has no rim.
    const double rim = patch.size() < size ? 1e9 : patch.back().share + 1e-12;
    for (PatchVertex& one : patch) {
        one.share = smoothstep(1, 0, float(one.share / rim));
    }
    return patch;
}

/// Keeps the heaviest bones, those with locked weights first, and the sum of the others.
void trimWeights(const FitTerms& terms, VertexWeights& weights) {
    const auto isFree = [&](const BoneWeight& one) { return !terms.keepsWeights(one.bone); };
    std::ranges::sort(weights, {}, [&](const BoneWeight& one) {
        return std::tuple(isFree(one), -one.weight, one.bone);
    });
    weights.resize(std::min<qsizetype>(weights.size(), terms.influences));
    const bool hasFree = !weights.empty() && isFree(weights.back());
    double locked = 0;
    double free = 0;
    for (const BoneWeight& one : weights) {
        (isFree(one) || !hasFree ? free : locked) += one.weight;
    }
    for (BoneWeight& one : weights) {
        one.weight *= isFree(one) || !hasFree ? std::max(1 - locked, 1e-9) / free : 1;
    }
}

void plant(const FitTerms& terms, FitRig& rig, Eigen::Index bone,
           std::span<const PatchVertex> patch) {
    for (const auto& [vertex, share] : patch) {
        const double taken = terms.isFrozen(vertex) || share < 0.01 ? 0 : 0.7 * share;
        double gained = 0;
        for (BoneWeight& other : rig.weights[vertex]) {
            const double given = terms.keepsWeights(other.bone) ? 0 : other.weight * taken;
            other.weight -= given;
            gained += given;
        }
        if (gained > 0) {
            rig.weights[vertex].push_back({bone, gained});
            trimWeights(terms, rig.weights[vertex]);
        }
    }
    followSkin(terms, rig, bone);
}

std::size_t patchSize(const FitTerms& terms, const FitRig& rig) {
    return std::size_t(2 * terms.vertexCount() / (3 * rig.boneCount() + 6) + 4);
}

double distanceToBone(const FitTerms& terms, Eigen::Index vertex, const GivenBone& bone) {
    const Eigen::Vector3d start = terms.space.fromWorld(bone.start);
    const Eigen::Vector3d reach = terms.space.fromWorld(bone.tip) - start;
    const Eigen::Vector3d to = terms.point(vertex).head<3>() - start;
    return (to - reach * std::clamp(to.dot(reach) / (reach.squaredNorm() + 1e-18), 0.0, 1.0))
        .norm();
}

/// Of those whose weights may change; else the one after the given ones.
Eigen::Index nearestBone(const FitTerms& terms, Eigen::Index vertex) {
    const std::vector<GivenBone>& bones = terms.space.problem().bones;
    std::pair<double, Eigen::Index> best(Bounds::huge, std::ssize(bones));
    for (Eigen::Index bone = 0; bone < std::ssize(bones); ++bone) {
        if (!bones[bone].keepsWeights) {
            best = std::min(best, {distanceToBone(terms, vertex, bones[bone]), bone});
        }
    }
    return best.second;
}

Eigen::Index nearestVertex(const FitTerms& terms, const GivenBone& bone) {
    std::pair<double, Eigen::Index> best(Bounds::huge, 0);
    for (Eigen::Index vertex = 0; vertex < terms.vertexCount(); ++vertex) {
        best = std::min(best, {distanceToBone(terms, vertex, bone), vertex});
    }
    return best.second;
}

} // namespace

FitRig startingRig(const FitTerms& terms) {
    const SkinningProblem& problem = terms.space.problem();
    FitRig rig{std::vector<VertexWeights>(terms.vertexCount())};
    for (const Influence& influence : problem.influences) {
        if (influence.weight > 0) {
            rig.weights[influence.vertex].push_back({influence.bone, influence.weight});
        }
    }
    std::set<Eigen::Index> weighted;
    for (Eigen::Index vertex = 0; vertex < terms.vertexCount(); ++vertex) {
        VertexWeights& weights = rig.weights[vertex];
        if (weights.empty()) {
            weights.push_back({nearestBone(terms, vertex), 1});
        }
        if (!terms.isFrozen(vertex)) {
            trimWeights(terms, weights);
        }
        for (const BoneWeight& one : weights) {
            weighted.insert(one.bone);
        }
    }
    const Eigen::Index count = std::max(std::ssize(problem.bones), *weighted.rbegin() + 1);
    rig.motions.setZero(4 * count, 3 * std::ssize(terms.basis.frames));
    for (Eigen::Index bone = 0; bone < count; ++bone) {
        for (std::size_t frame = 0; terms.keepsMotion(bone) && frame < terms.basis.frames.size();
             ++frame) {
            rig.motions.block<4, 3>(4 * bone, 3 * Eigen::Index(frame)) = terms.space.inSpace(
                problem.bones[bone].motion(terms.basis.frames[frame]), terms.basis.toWorld[frame]);
        }
        if (!weighted.contains(bone) && !terms.keepsWeights(bone)) {
            plant(terms, rig, bone,
                  patchAround(terms, nearestVertex(terms, problem.bones[bone]),
                              patchSize(terms, rig)));
        } else {
            followSkin(terms, rig, bone);
        }
    }
    return rig;
}

void plantBones(const FitTerms& terms, FitRig& rig, std::span<const Eigen::Index> bones,
                std::span<const double> errors, int attempt) {
    const Eigen::Index count = std::max(rig.boneCount(), std::ranges::max(bones) + 1);
    rig.motions.conservativeResizeLike(Eigen::MatrixXd::Zero(4 * count, rig.motions.cols()));
    std::vector<float> need(errors.size());
    for (Eigen::Index vertex = 0; vertex < terms.vertexCount(); ++vertex) {
        const bool isOpen = !terms.isFrozen(vertex) &&
                            !std::ranges::all_of(rig.weights[vertex], [&](const BoneWeight& one) {
                                return terms.keepsWeights(one.bone);
                            });
        Random chance(std::uint32_t(attempt * terms.vertexCount() + vertex));
        need[vertex] = isOpen ? float(errors[vertex]) * chance.next() : 0;
    }
    need = averagedAlongEdges(terms.space.problem().neighbours, need, 8);
    for (const Eigen::Index bone : bones) {
        const Eigen::Index worst = std::ranges::max_element(need) - need.begin();
        plant(terms, rig, bone, patchAround(terms, worst, patchSize(terms, rig)));
        for (const auto& [vertex, share] : patchAround(terms, worst, 3 * patchSize(terms, rig))) {
            need[vertex] *= float(square(1 - float(share)));
        }
    }
}

} // namespace furrow
