// What relief needs to know of the skin under a tile.
#pragma once

#include "model/character/surface/texel_map.h"

namespace furrow {

/// Relief is made in squares of this side, so that an edit redoes only what it touches.
inline constexpr int reliefBlockSide = 64;

/// Where a tile's texels lie on the skin at rest. All layers share it.
class TileChart {
public:
    /// `side` is a power of two, and at least a block's.
    TileChart(const Character& character, Tile tile, int side);

    const Surface& surface() const { return *m_surface; }
    const TexelMap& texels() const { return m_texels; }
    /// Of the skin that a block shows, and a texel more.
    const Bounds& boundsOf(QPoint block) const { return m_blockBounds.at(block.x(), block.y()); }
    /// The tangent-space slope of a height that rises by `rise` for each texel across and down.
    /// The texel must have an owner.
    QVector2D slopeOfRise(QPoint texel, QVector2D rise) const;

private:
    Shared<Surface> m_surface;
    TexelMap m_texels;
    Raster<Bounds> m_blockBounds;
};

} // namespace furrow
