// Stands for many patterns of weights by sums of a few.
#pragma once

#include "model/base/core/progress.h"

#include <span>
#include <vector>

namespace furrow {

/// None is negative, and all that are used together have one length.
using Pattern = std::vector<float>;

/// The indices of at most `count` patterns, each the one that rises furthest above those before.
std::vector<std::size_t> mostTelling(std::span<const Pattern> patterns, std::size_t count);

/// Pattern i is about the sum over k of amounts[k][i] × parts[k].
struct PatternFit {
    std::vector<Pattern> parts; ///< each reaches 1
    std::vector<Pattern> amounts;
    float shareKept = 1; ///< 1 less the squared error over the patterns' own sum of squares
};

/// Non-negative matrix factorisation, by Cichocki and Phan's hierarchical alternating least
/// squares, started from the most telling patterns.
PatternFit fitPatterns(std::span<const Pattern> patterns, std::size_t mostParts,
                       Progress& progress);

} // namespace furrow
