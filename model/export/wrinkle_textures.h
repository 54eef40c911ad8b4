// Slope maps and masks as the eight-bit textures that an engine samples.
#pragma once

#include "model/character/character.h"

namespace furrow {

struct SlopeTexture {
    std::size_t layer = 0;
    Sheet sheet;
    QImage pixels;   ///< a slope is (byte - 128) / 127 * scale, with X in red and Y in green
    float scale = 1; ///< the map's steepest slope, so that none clips
};

struct MaskTexture {
    Sheet sheet;
    std::vector<std::size_t> zones; ///< in red, green, blue and alpha
    QImage pixels;
};

std::vector<SlopeTexture> slopeTextures(const Character& character);

/// Four masks of a sheet to a texture, at the size of the largest.
std::vector<MaskTexture> maskTextures(const Character& character);

} // namespace furrow
