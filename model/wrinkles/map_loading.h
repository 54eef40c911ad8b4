// Turns the artist's pictures into slope maps and masks.
#pragma once

#include "model/character/character.h"

namespace furrow {

/// The steepest slope kept, about 83 degrees. A normal map can lie flat, which would be infinite.
inline constexpr float steepestSlope = 8;

SlopeMap slopesFromNormalMap(const ImageFile& image, GreenAxis greenAxis);

enum class WrinkleMapKind {
    WrinklesOnly,  ///< flat where there are no wrinkles
    FullExpression ///< the whole face; the skin's base normal map is taken away
};

struct WrinkleMapOptions {
    WrinkleMapKind kind = WrinkleMapKind::WrinklesOnly;
    GreenAxis greenAxis = GreenAxis::Up;
    int textureSet = 0;
};

/// A picture that is not a UDIM tile goes on the first tile of the set's skin.
SheetMap<SlopeMap> wrinkleMapFrom(const Texture& texture, const Character& character,
                                  const WrinkleMapOptions& options);

enum class MaskChannel { Red, Green, Blue, Alpha, Grey };

/// Sheets that are `unpainted` all over are left out.
SheetMap<Mask> maskFrom(const Texture& texture, const Character& character, MaskChannel channel,
                        int textureSet, float unpainted = 0);

/// The channels that hold distinct masks: Grey alone, or those of a packed picture that are used.
std::vector<MaskChannel> maskChannelsOf(const Texture& texture);

} // namespace furrow
