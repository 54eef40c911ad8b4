// Turns the artist's pictures into slope maps and masks.
#pragma once

#include "model/character/stored/character.h"

#include <functional>

namespace furrow {

/// The steepest slope kept, about 83 degrees. A normal map can lie flat, which would be infinite.
inline constexpr float steepestSlope = 8;

SlopeMap slopesFromNormalMap(const ImageFile& image, GreenAxis greenAxis);

/// Of the skin's own normal map on a tile, if it has one.
std::optional<SlopeMap> baseSlopes(const Character& character, Tile tile);

enum class WrinkleMapKind {
    WrinklesOnly,   ///< a normal map that is flat where there are no wrinkles
    FullExpression, ///< a normal map of the whole face; the skin's base normal map is taken away
    Slopes,         ///< red and green are the slopes: from -1 to 1, or any size if floats
    Difference,     ///< the wrinkled normal less the base normal, about a middle grey unless floats
    Albedo,         ///< the albedo in the expression; the skin's own is taken away
    Occlusion,      ///< white is open
    Height,         ///< middle grey is level; floats are millimetres
};

struct WrinkleMapOptions {
    WrinkleMapKind kind = WrinkleMapKind::WrinklesOnly;
    GreenAxis greenAxis = GreenAxis::Up;
    int textureSet = 0;
    float heightSpan = 4; ///< millimetres from black to white
};

/// A picture that is not a UDIM tile goes on the first tile of the set's skin. Seams are padded.
/// Only for the kinds that give slopes.
TileMap<SlopeMap> wrinkleMapFrom(const Texture& texture, const Character& character,
                                 const WrinkleMapOptions& options);

/// Reads a map of any kind, and returns what puts it on a layer.
std::function<void(WrinkleLayer&)> layerMapFrom(const Texture& texture, const Character& character,
                                                const WrinkleMapOptions& options);

/// The tiles of other texture sets are kept: each set has a file of its own.
template <class Picture>
void replaceSet(TileMap<Picture>& pictures, TileMap<Picture> loaded, int textureSet) {
    std::erase_if(pictures,
                  [&](const auto& entry) { return entry.first.textureSet == textureSet; });
    pictures.merge(loaded);
}

enum class MaskChannel { Red, Green, Blue, Alpha, Grey };

/// Tiles that are `unpainted` all over are left out.
TileMap<Mask> maskFrom(const Texture& texture, const Character& character, MaskChannel channel,
                       int textureSet, float unpainted = 0);

/// The channels that hold distinct masks: Grey alone, or those of a packed picture that are used.
std::vector<MaskChannel> maskChannelsOf(const Texture& texture);

} // namespace furrow
