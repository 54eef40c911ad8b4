#include "model/rigging/skinning/simplex_solver.h"

#include <array>
#include <bit>

namespace furrow {
namespace {

using SimplexWeights = SimplexProblem::Vector;

unsigned usedIn(const SimplexProblem& problem, const SimplexWeights& weights) {
    unsigned used = 0;
    for (int index = 0; index < problem.size; ++index) {
        used |= weights[index] > 0 ? 1U << unsigned(index) : 0U;
    }
    return used;
}

/// The least cost with only the `used` weights, which may come out negative. The last of them is
/// the sum less the others, and Gaussian elimination gives those.
SimplexWeights solveOnPlane(const SimplexProblem& problem, unsigned used) {
    std::array<int, SimplexProblem::capacity> at{};
    int count = 0;
    for (; used != 0; used &= used - 1) {
        at[count++] = std::countr_zero(used);
    }
    const int last = at[--count];
    const auto& a = problem.a;
    Eigen::Matrix<double, SimplexProblem::capacity, SimplexProblem::capacity> system;
    SimplexWeights right;
    for (int row = 0; row < count; ++row) {
        const double slope = a(at[row], last) - a(last, last);
        right[row] = problem.b[at[row]] - problem.b[last] - problem.sum * slope;
        for (int column = row; column < count; ++column) {
            system(column, row) = a(at[column], at[row]) - a(at[column], last) - slope;
        }
    }
    for (int pivot = 0; pivot < count; ++pivot) {
        for (int row = pivot + 1; row < count; ++row) {
            const double factor = system(row, pivot) / system(pivot, pivot);
            right[row] -= factor * right[pivot];
            for (int column = row; column < count; ++column) {
                system(column, row) -= factor * system(column, pivot);
            }
        }
    }
    SimplexWeights weights = SimplexWeights::Zero();
    weights[last] = problem.sum;
    for (int row = count - 1; row >= 0; --row) {
        for (int column = row + 1; column < count; ++column) {
            right[row] -= system(column, row) * weights[at[column]];
        }
        weights[at[row]] = right[row] / system(row, row);
        weights[last] -= weights[at[row]];
    }
    return weights;
}

/// Drops the most negative weight until none is.
SimplexWeights solveOnSimplex(const SimplexProblem& problem, unsigned used) {
    while (true) {
        SimplexWeights weights = solveOnPlane(problem, used);
        const auto* lowest = std::min_element(weights.data(), weights.data() + problem.size);
        if (!(*lowest < 0) || std::popcount(used) == 1) {
            return weights;
        }
        used &= ~(1U << unsigned(lowest - weights.data()));
    }
}

/// The unused weight that promises most, or -1.
int mostPromising(const SimplexProblem& problem, const SimplexWeights& weights, unsigned barred) {
    SimplexWeights pushes = SimplexWeights::Zero();
    double own = 0;
    double level = 0;
    for (int index = 0; index < problem.size; ++index) {
        for (unsigned used = usedIn(problem, weights); used != 0; used &= used - 1) {
            pushes[index] +=
                problem.a(index, std::countr_zero(used)) * weights[std::countr_zero(used)];
        }
        pushes[index] /= problem.sum;
        own += pushes[index] * weights[index] / problem.sum;
        level += (problem.b[index] - pushes[index] * problem.sum) * weights[index] / problem.sum;
    }
    int best = -1;
    double most = 0;
    for (int index = 0; index < problem.size; ++index) {
        // What a move from all the others towards this one would gain.
        const double slope = problem.b[index] - pushes[index] * problem.sum - level;
        const double gain = slope * slope / (problem.a(index, index) - 2 * pushes[index] + own);
        if ((barred >> unsigned(index) & 1U) == 0 && weights[index] == 0 && slope > 0 &&
            gain > most) {
            best = index;
            most = gain;
        }
    }
    return best;
}

} // namespace

double SimplexProblem::cost(const Vector& weights) const {
    const unsigned used = usedIn(*this, weights);
    double total = 0;
    for (unsigned rows = used; rows != 0; rows &= rows - 1) {
        const int row = std::countr_zero(rows);
        double push = -2 * b[row];
        for (unsigned columns = used; columns != 0; columns &= columns - 1) {
            push += a(std::countr_zero(columns), row) * weights[std::countr_zero(columns)];
        }
        total += push * weights[row];
    }
    return total;
}

SimplexProblem::Vector SimplexProblem::improve(const Vector& start, unsigned barred) const {
    Vector best = start;
    double least = cost(start);
    const auto consider = [&](const Vector& weights) {
        if (const double found = cost(weights); found < least && weights.allFinite()) {
            best = weights;
            least = found;
        }
    };
    consider(solveOnSimplex(*this, usedIn(*this, start)));
    for (int attempt = 0; attempt < 2; ++attempt) {
        const int added = mostPromising(*this, best, barred);
        if (added < 0) {
            break;
        }
        barred |= 1U << unsigned(added);
        const unsigned before = usedIn(*this, best);
        const Vector wider = solveOnSimplex(*this, before | 1U << unsigned(added));
        const unsigned used = usedIn(*this, wider);
        if (std::popcount(used) <= mostUsed) {
            consider(wider);
            continue;
        }
        for (unsigned dropped = before; dropped != 0; dropped &= dropped - 1) {
            consider(solveOnSimplex(*this, used & ~(1U << unsigned(std::countr_zero(dropped)))));
        }
    }
    return best;
}

} // namespace furrow
