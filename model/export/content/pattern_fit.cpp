#include "model/export/content/pattern_fit.h"

#include "model/base/core/vectors.h"

#include <numeric>

namespace furrow {
namespace {

/// A shape strains little of the skin, so most of its pattern is zero.
struct PatternEntry {
    std::size_t pattern;
    std::size_t place;
    float value;
};

float productOf(const Pattern& a, const Pattern& b) {
    return float(std::inner_product(a.begin(), a.end(), b.begin(), 0.0));
}

/// Gives each of `moved` in turn its best values while the others stand. `goals` is `fixed` times
/// the matrix that is being factorised.
void improveFactor(std::vector<Pattern>& moved, const std::vector<Pattern>& fixed,
                   std::vector<Pattern> goals) {
    for (std::size_t part = 0; part < moved.size(); ++part) {
        for (std::size_t other = 0; other < moved.size(); ++other) {
            const float overlap = other == part ? 0 : productOf(fixed[part], fixed[other]);
            std::ranges::transform(
                goals[part], moved[other], goals[part].begin(),
                [overlap](float goal, float taken) { return goal - overlap * taken; });
        }
        const float own = std::max(productOf(fixed[part], fixed[part]), 1e-12F);
        std::ranges::transform(goals[part], moved[part].begin(),
                               [own](float goal) { return std::max(goal / own, 0.0F); });
    }
}

float shareKeptBy(const PatternFit& fit, std::span<const Pattern> patterns) {
    float whole = 0;
    float lost = 0;
    for (std::size_t index = 0; index < patterns.size(); ++index) {
        Pattern error = patterns[index];
        whole += productOf(error, error);
        for (std::size_t part = 0; part < fit.parts.size(); ++part) {
            const float amount = fit.amounts[part][index];
            std::ranges::transform(
                error, fit.parts[part], error.begin(),
                [amount](float left, float value) { return left - amount * value; });
        }
        lost += productOf(error, error);
    }
    return whole > 0 ? 1 - lost / whole : 1;
}

} // namespace

std::vector<std::size_t> mostTelling(std::span<const Pattern> patterns, std::size_t count) {
    std::vector<std::size_t> chosen;
    Pattern covered(patterns.empty() ? 0 : patterns.front().size());
    float least = 1e-4F;
    while (chosen.size() < count) {
        std::pair<float, std::size_t> best;
        for (std::size_t index = 0; index < patterns.size(); ++index) {
            best = std::max(best,
                            {std::transform_reduce(covered.begin(), covered.end(),
                                                   patterns[index].begin(), 0.0F, std::plus(),
                                                   [](float below, float value) {
                                                       return square(std::max(value - below, 0.0F));
                                                   }),
                             index});
        }
        if (best.first <= least) {
            break;
        }
        least = std::max(least, best.first / 200);
        chosen.push_back(best.second);
        std::ranges::transform(covered, patterns[best.second], covered.begin(),
                               [](float a, float b) { return std::max(a, b); });
    }
    return chosen;
}

PatternFit fitPatterns(std::span<const Pattern> patterns, std::size_t mostParts,
                       Progress& progress) {
    constexpr int rounds = 30;
    PatternFit fit;
    for (const std::size_t index : mostTelling(patterns, mostParts)) {
        fit.parts.push_back(patterns[index]);
        fit.amounts.emplace_back(patterns.size())[index] = 1;
    }
    std::vector<PatternEntry> entries;
    for (std::size_t pattern = 0; pattern < patterns.size(); ++pattern) {
        for (std::size_t place = 0; place < patterns[pattern].size(); ++place) {
            if (patterns[pattern][place] > 1e-3F) {
                entries.push_back({pattern, place, patterns[pattern][place]});
            }
        }
    }
    const auto improve = [&](std::vector<Pattern>& moved, const std::vector<Pattern>& fixed,
                             auto inMoved, auto inFixed) {
        std::vector<Pattern> goals;
        for (std::size_t part = 0; part < moved.size(); ++part) {
            Pattern& goal = goals.emplace_back(moved[part].size());
            for (const PatternEntry& entry : entries) {
                goal[entry.*inMoved] += entry.value * fixed[part][entry.*inFixed];
            }
        }
        improveFactor(moved, fixed, std::move(goals));
    };
    for (int round = 0; round < rounds; ++round) {
        progress.poll();
        improve(fit.amounts, fit.parts, &PatternEntry::pattern, &PatternEntry::place);
        improve(fit.parts, fit.amounts, &PatternEntry::place, &PatternEntry::pattern);
    }
    for (std::size_t part = 0; part < fit.parts.size(); ++part) {
        const float peak = std::max(std::ranges::max(fit.parts[part]), 1e-6F);
        std::ranges::for_each(fit.parts[part], [peak](float& value) { value /= peak; });
        std::ranges::for_each(fit.amounts[part], [peak](float& value) { value *= peak; });
    }
    fit.shareKept = shareKeptBy(fit, patterns);
    return fit;
}

} // namespace furrow
