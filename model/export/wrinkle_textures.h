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

/// A layer's colour and occlusion; see encodeTints().
struct TintTexture {
    std::size_t layer = 0;
    Sheet sheet;
    QImage pixels;
};

struct MaskTexture {
    Sheet sheet;
    std::vector<std::size_t> zones; ///< in red, green, blue and alpha
    QImage pixels;
};

/// With the creases and the sculpted height in them, and times the layer's strength.
std::vector<SlopeTexture> slopeTextures(const Character& character);
std::vector<TintTexture> tintTextures(const Character& character);

/// The character as an engine should have it: without its muted zones, and with the face parts of
/// each shape driver made into that zone's own mask.
Character withFinishedZones(Character character);

/// Four masks of a sheet to a texture, at the size of the largest.
std::vector<MaskTexture> maskTextures(const Character& character);

} // namespace furrow
