// One vertex's weights: a small quadratic, over weights that are not negative, have a given sum,
// and of which only a few are above zero.
#pragma once

#include <Eigen/Core>

namespace furrow {

struct SimplexProblem {
    static constexpr int capacity = 16;
    using Vector = Eigen::Matrix<double, capacity, 1>;

    int size = 0;
    /// The cost is w^T A w - 2 b^T w. A is positive definite.
    Eigen::Matrix<double, capacity, capacity> a;
    Vector b;
    double sum = 1;
    int mostUsed = 4;

    double cost(const Vector& weights) const;
    /// Starts from weights that meet the constraints, and never returns worse. `barred` is a bit
    /// for each weight that is zero and must stay so.
    Vector improve(const Vector& start, unsigned barred = 0) const;
};

} // namespace furrow
