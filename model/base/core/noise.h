// Smooth random patterns for procedural textures.
#pragma once

#include "model/base/core/random.h"

namespace furrow {

/// From -1 to 1, with features about one unit across.
inline float valueNoise(QVector3D p) {
    const auto floored = [](float v) {
        return float(int(v) - (v < float(int(v)) ? 1 : 0));
    }; // std::floor is a call
    const QVector3D cell(floored(p.x()), floored(p.y()), floored(p.z()));
    const QVector3D t = p - cell;
    const QVector3D eased = t * t * (QVector3D(3, 3, 3) - 2 * t);
    constexpr std::uint32_t stepY = 7919;
    constexpr std::uint32_t stepZ = 15485863;
    const std::uint32_t key = std::uint32_t(int(cell.x())) + std::uint32_t(int(cell.y())) * stepY +
                              std::uint32_t(int(cell.z())) * stepZ;
    const auto row = [&](std::uint32_t first) {
        return mix(hashToUnit(first), hashToUnit(first + 1), eased.x());
    };
    const auto layer = [&](std::uint32_t first) {
        return mix(row(first), row(first + stepY), eased.y());
    };
    return 2 * mix(layer(key), layer(key + stepZ), eased.z()) - 1;
}

} // namespace furrow
