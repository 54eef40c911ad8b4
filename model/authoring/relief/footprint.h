// Roughly where on a tile something is, and which triangles that concerns.
#pragma once

#include "model/base/mesh/surface.h"

#include <bitset>

namespace furrow {

/// The cells of a coarse grid over a tile. Outside the tile, its edge goes on.
class Footprint {
public:
    /// Takes in the box between two places, in the coordinates of SurfaceVertex::st.
    void add(QVector2D low, QVector2D high);
    void add(const Footprint& other);
    /// Never false for a box that overlaps one that was added.
    bool touches(QVector2D low, QVector2D high) const;

    bool operator==(const Footprint&) const = default;

private:
    static constexpr int side = 128;
    using Row = std::bitset<side>;

    static int cellOf(float coordinate);
    static Row between(float left, float right);

    std::array<Row, side> m_rows;
};

/// Entry N has the patch's triangles that touch none but the first N footprints, and are in no
/// earlier entry.
std::vector<std::vector<Triangle>> trianglesByFootprints(const Surface& surface, const Patch& patch,
                                                         std::span<const Footprint> footprints);

} // namespace furrow
