// Finds the vertices' weights for given motions.
#pragma once

#include "model/rigging/skinning/fit_terms.h"
#include "model/rigging/skinning/simplex_solver.h"

namespace furrow {

/// The frames are summed up once, in the products of the bones' motions with one another and with
/// the basis, so a vertex costs the same however many frames there are.
class WeightSolver {
public:
    /// `terms` must outlive this. `round` varies which further bone each vertex gets to try.
    WeightSolver(const FitTerms& terms, const FitRig& rig, int round);

    /// Lowers the cost one vertex at a time. The `retired` bones lose their weights, whatever that
    /// costs.
    void improve(std::vector<VertexWeights>& weights,
                 std::span<const Eigen::Index> retired = {}) const;

    /// Gives each vertex to the one bone near it that follows it best, as far as locks allow.
    void chooseSingleBones(std::vector<VertexWeights>& weights) const;

    /// Each vertex's squared error, summed over the working frames.
    std::vector<double> errors(const std::vector<VertexWeights>& weights) const;
    /// For each bone, about how far the cost would rise without it.
    std::vector<double> usefulness(const std::vector<VertexWeights>& weights) const;

private:
    struct Choice {
        std::array<Eigen::Index, SimplexProblem::capacity> bones{};
        SimplexProblem problem;
        SimplexProblem::Vector weights = SimplexProblem::Vector::Zero();
        VertexWeights kept;

        void offer(Eigen::Index bone, double weight = 0);
        SimplexProblem::Vector without(unsigned barred) const;
    };

    Eigen::Index furtherBone(Eigen::Index vertex, std::span<const Eigen::Index> retired) const;
    Choice choiceFor(Eigen::Index vertex, const std::vector<VertexWeights>& weights,
                     std::span<const Eigen::Index> retired) const;
    void fillCosts(Choice& choice, Eigen::Index vertex, const BonePulls& pulls) const;
    auto product(Eigen::Index a, Eigen::Index b) const {
        return m_products.block<4, 4>(4 * a, 4 * b);
    }
    /// The sum over frames of a bone's offset of `point` times the offset that `column` stands for.
    double along(Eigen::Index bone, const Eigen::Vector4d& point,
                 const Eigen::Ref<const Eigen::VectorXd>& column) const;

    const FitTerms& m_terms;
    int m_round;
    Eigen::MatrixXd m_products;
    Eigen::MatrixXd m_inBasis; ///< four columns for each bone
    Eigen::Matrix4Xd m_centres;
};

} // namespace furrow
