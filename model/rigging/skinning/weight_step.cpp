#include "model/rigging/skinning/weight_step.h"

#include "model/base/core/parallel.h"

namespace furrow {
namespace {

constexpr std::size_t vertexRuns = 16;

bool isAmong(std::span<const Eigen::Index> bones, Eigen::Index bone) {
    return std::ranges::find(bones, bone) != bones.end();
}

} // namespace

WeightSolver::WeightSolver(const FitTerms& terms, const FitRig& rig, int round)
    : m_terms(terms), m_round(round), m_products(rig.motions.rows(), rig.motions.rows()),
      m_centres(rig.centres(terms.space.rest())) {
    const Eigen::MatrixXd& motions = rig.motions;
    const Eigen::MatrixXd& amounts = terms.basis.amounts;
    const Eigen::Map<const Eigen::MatrixXd> byFrame(motions.data(), 3 * motions.rows(),
                                                    amounts.rows());
    Eigen::MatrixXd byShape(byFrame.rows(), amounts.cols());
    forEachRun(motions.rows(), 8, [&](std::size_t, Eigen::Index first, Eigen::Index end) {
        const Eigen::Index below = motions.rows() - first;
        m_products.block(first, first, below, end - first).noalias() =
            motions.bottomRows(below) * motions.middleRows(first, end - first).transpose();
        byShape.middleRows(3 * first, 3 * (end - first)).noalias() =
            byFrame.middleRows(3 * first, 3 * (end - first)) * amounts;
    });
    m_products.triangularView<Eigen::StrictlyUpper>() = m_products.transpose();
    m_inBasis = byShape.reshaped(motions.rows(), 3 * amounts.cols()).transpose();
}

double WeightSolver::along(Eigen::Index bone, const Eigen::Vector4d& point,
                           const Eigen::Ref<const Eigen::VectorXd>& column) const {
    const auto part = [&](int row) { return m_inBasis.col(4 * bone + row); };
    return column.dot(part(0) * point.x() + part(1) * point.y() + part(2) * point.z() + part(3));
}

/// A vertex chooses among its own and its neighbours' bones, which keeps each bone's skin in one
/// piece. This is one more, of the nearest few by turns, so that bones can cross between shells.
Eigen::Index WeightSolver::furtherBone(Eigen::Index vertex,
                                       std::span<const Eigen::Index> retired) const {
    constexpr qsizetype nearestFew = 8;
    QVarLengthArray<std::pair<double, Eigen::Index>, mostFittedBones> bones;
    for (Eigen::Index bone = 0; bone < m_centres.cols(); ++bone) {
        if (m_centres(3, bone) > 0 && !m_terms.keepsWeights(bone) && !isAmong(retired, bone)) {
            bones.emplace_back(
                (m_centres.col(bone) - m_terms.point(vertex)).head<3>().squaredNorm(), bone);
        }
    }
    if (bones.empty()) {
        return -1;
    }
    auto* chosen = bones.begin() + m_round / 3 % std::min(bones.size(), nearestFew);
    std::ranges::nth_element(bones, chosen);
    return chosen->second;
}

void WeightSolver::Choice::offer(Eigen::Index bone, double weight) {
    if (bone >= 0 && problem.size < SimplexProblem::capacity &&
        !isAmong(std::span(bones).first(problem.size), bone)) {
        weights[problem.size] = weight;
        bones[problem.size++] = bone;
    }
}

SimplexProblem::Vector WeightSolver::Choice::without(unsigned barred) const {
    SimplexProblem::Vector start = weights;
    int spare = -1;
    for (int index = problem.size - 1; index >= 0; --index) {
        if ((barred >> unsigned(index) & 1U) != 0) {
            start[index] = 0;
        } else {
            spare = index;
        }
    }
    if (spare < 0) {
        return weights;
    }
    start[spare] += start.sum() > 0 ? 0 : 1;
    return problem.improve(start * (problem.sum / start.sum()), barred);
}

WeightSolver::Choice WeightSolver::choiceFor(Eigen::Index vertex,
                                             const std::vector<VertexWeights>& weights,
                                             std::span<const Eigen::Index> retired) const {
    Choice choice;
    for (const BoneWeight& own : weights[vertex]) {
        if (m_terms.keepsWeights(own.bone) || m_terms.isFrozen(vertex)) {
            choice.kept.push_back(own);
        } else {
            choice.offer(own.bone, own.weight);
        }
    }
    if (choice.problem.size == 0) {
        return choice;
    }
    choice.problem.sum = choice.weights.sum();
    choice.problem.mostUsed = m_terms.influences - int(choice.kept.size());
    if (!retired.empty() || m_round % 3 == 0) {
        choice.offer(furtherBone(vertex, retired));
    }
    const BonePulls pulls = m_terms.pullsOn(vertex, weights);
    for (const BonePull& pull : pulls) {
        if (!m_terms.keepsWeights(pull.bone)) {
            choice.offer(pull.bone);
        }
    }
    fillCosts(choice, vertex, pulls);
    return choice;
}

void WeightSolver::fillCosts(Choice& choice, Eigen::Index vertex, const BonePulls& pulls) const {
    SimplexProblem& problem = choice.problem;
    const Eigen::Vector4d point = m_terms.point(vertex);
    const double stiffness = m_terms.stiffness[vertex];
    for (int index = 0; index < problem.size; ++index) {
        const Eigen::Index bone = choice.bones[index];
        const auto with = [&](Eigen::Index other) -> Eigen::Vector4d {
            return product(other, bone) * point;
        };
        for (int other = 0; other <= index; ++other) {
            problem.a(other, index) = problem.a(index, other) =
                (1 + stiffness) * with(choice.bones[other]).dot(point);
        }
        const double alone = problem.a(index, index) / (1 + stiffness);
        double& b = problem.b[index];
        b = along(bone, point, m_terms.goals.col(vertex)) -
            (FitTerms::attachment * alone + m_terms.strayCost(vertex, bone)) / 2;
        for (const BonePull& pull : pulls) {
            b += with(pull.bone).dot(pull.point) +
                 (pull.bone == bone ? m_terms.weightTension * pull.weight() : 0);
        }
        for (const BoneWeight& kept : choice.kept) {
            b -= (1 + stiffness) * kept.weight * with(kept.bone).dot(point);
        }
        // Where bones move alike, this leaves the weights as they are.
        const double inertia = 1e-10 * alone + 1e-20;
        problem.a(index, index) += m_terms.weightTension * stiffness + inertia;
        b += inertia * choice.weights[index];
    }
}

void WeightSolver::improve(std::vector<VertexWeights>& weights,
                           std::span<const Eigen::Index> retired) const {
    const auto improveVertex = [&](Eigen::Index vertex) {
        const Choice choice = choiceFor(vertex, weights, retired);
        unsigned barred = 0;
        for (int index = 0; index < choice.problem.size; ++index) {
            barred |= isAmong(retired, choice.bones[index]) ? 1U << unsigned(index) : 0U;
        }
        const SimplexProblem::Vector found = choice.without(barred);
        weights[vertex] = choice.kept;
        for (int index = 0; index < choice.problem.size; ++index) {
            if (found[index] > 0) {
                weights[vertex].push_back({choice.bones[index], found[index]});
            }
        }
    };
    for (const std::vector<Eigen::Index>& colour : m_terms.colours) {
        forEachRun(std::ssize(colour), std::min(vertexRuns, colour.size() / 64 + 1),
                   [&](std::size_t, Eigen::Index first, Eigen::Index end) {
                       std::for_each(colour.begin() + first, colour.begin() + end, improveVertex);
                   });
    }
}

void WeightSolver::chooseSingleBones(std::vector<VertexWeights>& weights) const {
    const std::vector<VertexWeights> before = weights;
    forEachRun(
        m_terms.vertexCount(), vertexRuns, [&](std::size_t, Eigen::Index first, Eigen::Index end) {
            for (Eigen::Index vertex = first; vertex < end; ++vertex) {
                const Choice choice = choiceFor(vertex, before, {});
                if (choice.problem.size == 0) {
                    continue;
                }
                const Eigen::Vector4d point = m_terms.point(vertex);
                const Eigen::Index best = std::ranges::min(
                    std::span(choice.bones).first(choice.problem.size), {}, [&](Eigen::Index bone) {
                        return point.dot(product(bone, bone) * point) -
                               2 * along(bone, point, m_terms.basis.shapes.col(vertex));
                    });
                weights[vertex] = choice.kept;
                weights[vertex].push_back({best, choice.problem.sum});
            }
        });
}

std::vector<double> WeightSolver::errors(const std::vector<VertexWeights>& weights) const {
    std::vector<double> found(weights.size());
    forEachRun(m_terms.vertexCount(), vertexRuns,
               [&](std::size_t, Eigen::Index first, Eigen::Index end) {
                   for (Eigen::Index vertex = first; vertex < end; ++vertex) {
                       const Eigen::Vector4d point = m_terms.point(vertex);
                       const auto offsets = m_terms.basis.shapes.col(vertex);
                       double error = offsets.squaredNorm();
                       for (const auto& [bone, weight] : weights[vertex]) {
                           error -= 2 * weight * along(bone, point, offsets);
                           for (const BoneWeight& other : weights[vertex]) {
                               error += weight * other.weight *
                                        point.dot(product(bone, other.bone) * point);
                           }
                       }
                       found[vertex] = std::max(error, 0.0);
                   }
               });
    return found;
}

std::vector<double> WeightSolver::usefulness(const std::vector<VertexWeights>& weights) const {
    Eigen::MatrixXd rises = Eigen::MatrixXd::Zero(m_centres.cols(), vertexRuns);
    forEachRun(m_terms.vertexCount(), vertexRuns,
               [&](std::size_t run, Eigen::Index first, Eigen::Index end) {
                   for (Eigen::Index vertex = first; vertex < end; ++vertex) {
                       const Choice choice = choiceFor(vertex, weights, {});
                       const double now = choice.problem.cost(choice.weights);
                       for (int index = 0; index < choice.problem.size && choice.weights[index] > 0;
                            ++index) {
                           rises(choice.bones[index], Eigen::Index(run)) +=
                               choice.problem.size == 1
                                   ? m_terms.basis.shapes.col(vertex).squaredNorm()
                                   : choice.problem.cost(choice.without(1U << unsigned(index))) -
                                         now;
                       }
                   }
               });
    const Eigen::VectorXd sums = rises.rowwise().sum();
    return {sums.begin(), sums.end()};
}

} // namespace furrow
