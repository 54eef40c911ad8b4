// Says which texels of a sheet each skin triangle paints.
#pragma once

#include "model/character/character.h"

namespace furrow {

/// Texels from `left` up to but without `right`.
struct TexelRun {
    int y = 0;
    int left = 0;
    int right = 0;
};

struct TriangleTexels {
    Index triangle = 0; ///< of the surface
    Index part = 0;
    std::vector<TexelRun> runs;
};

/// Besides the texels inside it, a triangle owns the unused ones nearest to it, as far as 1/128 of
/// the sheet's width. Paint so spreads past UV seams, and holds in filtering and mip levels.
std::vector<TriangleTexels> mapTexels(const Character& character, Sheet sheet, QSize size);

} // namespace furrow
