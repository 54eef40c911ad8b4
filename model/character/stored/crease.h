// A wrinkle that is a curve on the skin, and so stays editable.
#pragma once

#include "model/base/core/vectors.h"

#include <cstdint>
#include <vector>

namespace furrow {

/// On the skin at rest.
struct CreasePoint {
    QVector3D position;
    QVector3D normal;

    bool operator==(const CreasePoint&) const = default;
};

/// How a crease differs from its settings at one place along it.
struct CreaseTouch {
    float gain = 1;     ///< multiplies the depth
    float softness = 0; ///< from a sharp valley at 0 to a shallow dip at 1

    bool operator==(const CreaseTouch&) const = default;
};

struct Crease {
    static constexpr std::size_t touchCount = 32;

    std::vector<CreasePoint> points; ///< the curve passes through them; at least two
    float width = 2.5F;              ///< of the valley, in millimetres
    float depth = 0.5F;              ///< in millimetres
    float taper = 0.6F;              ///< the share of its length over which the ends fade
    float irregularity = 0.5F;       ///< from a clean groove at 0 to weathered skin at 1
    std::uint32_t seed = 0;
    std::vector<CreaseTouch> touches; ///< evenly from end to end; empty if it has none
    bool isGenerated = false;         ///< by auto-wrinkle, and not edited since

    bool operator==(const Crease&) const = default;
};

using Creases = std::vector<Crease>;

/// A crease at one place along it, with its taper, touches and irregularity applied.
struct CreaseSample {
    QVector3D position;
    QVector3D normal;
    float along = 0; ///< millimetres from its start
    float halfWidth = 0;
    float depth = 0;
    float softness = 0;
};

/// Samples close enough together to be joined by straight lines.
std::vector<CreaseSample> traceCrease(const Crease& crease);

/// How far from its curve a crease changes the skin, in half widths.
inline constexpr float creaseReach = 4.5F;

/// The height across a crease of unit depth, at `distance` half widths from its middle: a sharp
/// valley between rounded ridges that hold the displaced skin (Bando, Kuratate and Nishita, "A
/// Simple Method for Modeling Wrinkles on Human Skin").
float creaseProfile(float distance, float softness);

/// The fewest of the points of a stroke that keep its curve within `tolerance` millimetres.
std::vector<CreasePoint> simplifiedPath(std::span<const CreasePoint> path, float tolerance);

} // namespace furrow
