// What relief needs to know of the skin under a sheet.
#pragma once

#include "model/paint/texel_map.h"

namespace furrow {

/// Relief is made in squares of this side, so that an edit redoes only what it touches.
inline constexpr int reliefBlockSide = 64;

/// Where a sheet's texels lie on the skin at rest. All layers share it.
class SheetChart {
public:
    /// `side` is a power of two, and at least a block's.
    SheetChart(const Character& character, Sheet sheet, int side);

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
