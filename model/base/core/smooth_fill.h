// Fills the unknown texels of a picture as a membrane stretched between the known ones.
#pragma once

#include "model/base/core/raster.h"

#include <cstdint>

namespace furrow {

/// Not zero where a texel is known.
using Known = Raster<std::uint8_t>;

namespace detail {

template <class T>
std::pair<Raster<T>, Known> halvedKnown(const Raster<T>& values, const Known& known) {
    Raster<T> half(QSize((values.width() + 1) / 2, (values.height() + 1) / 2));
    Known counts(half.size());
    for (int y = 0; y < values.height(); ++y) {
        for (int x = 0; x < values.width(); ++x) {
            if (known.at(x, y) != 0) {
                T& mean = half.at(x / 2, y / 2);
                mean = mix(mean, values.at(x, y), 1 / float(++counts.at(x / 2, y / 2)));
            }
        }
    }
    return {std::move(half), std::move(counts)};
}

/// Starts the unknown texels from the filled picture of half the size, and relaxes them.
template <class T>
void fillFromHalf(Raster<T>& values, const Known& known, const Raster<T>& half, int sweeps) {
    const int width = values.width();
    const int height = values.height();
    std::vector<QPoint> unknown;
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            if (known.at(x, y) == 0) {
                values.at(x, y) = half.sample(texelCentre(x, 2 * half.width()),
                                              texelCentre(y, 2 * half.height()));
                unknown.emplace_back(x, y);
            }
        }
    }

    for (int sweep = 0; sweep < sweeps; ++sweep) {
        for (const QPoint texel : unknown) {
            const int x = texel.x();
            const int y = texel.y();
            values.at(x, y) =
                (values.at(std::max(x - 1, 0), y) + values.at(std::min(x + 1, width - 1), y) +
                 values.at(x, std::max(y - 1, 0)) + values.at(x, std::min(y + 1, height - 1))) *
                0.25F;
        }
    }
}

} // namespace detail

/// Laplace's equation, relaxed from coarse to fine. With nothing known, all becomes zero. With no
/// sweeps it is rougher, and far quicker.
template <class T>
void fillSmoothly(Raster<T>& values, const Known& known, int sweeps = 24) {
    std::vector<std::pair<Raster<T>, Known>> levels{detail::halvedKnown(values, known)};
    while (levels.back().first.texels().size() > 1) {
        levels.push_back(detail::halvedKnown(levels.back().first, levels.back().second));
    }
    for (std::size_t level = levels.size() - 1; level > 0; --level) {
        detail::fillFromHalf(levels[level - 1].first, levels[level - 1].second, levels[level].first,
                             sweeps);
    }
    detail::fillFromHalf(values, known, levels.front().first, sweeps);
}

} // namespace furrow
