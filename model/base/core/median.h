// The middle of some values, which a few wild ones do not move.
#pragma once

#include <algorithm>
#include <vector>

namespace furrow {

/// The value that `share` of them lie below, and `fallback` if there is none.
inline float quantileOf(std::vector<float> values, double share, float fallback = 0) {
    if (values.empty()) {
        return fallback;
    }
    const auto at = values.begin() +
                    std::min(std::ptrdiff_t(share * double(values.size())), std::ssize(values) - 1);
    std::ranges::nth_element(values, at);
    return *at;
}

inline float medianOf(std::vector<float> values, float fallback = 0) {
    return quantileOf(std::move(values), 0.5, fallback);
}

} // namespace furrow
