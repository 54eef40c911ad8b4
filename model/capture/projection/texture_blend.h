// Joins what the cameras saw into one frame of the texture.
#pragma once

#include "model/base/core/smooth_fill.h"
#include "model/capture/projection/skin_sighting.h"
#include "model/character/stored/character.h"

namespace furrow {

class TextureBlend {
public:
    TextureBlend(const Character& character, Tile tile, int side);

    const TexelMap& texels() const { return m_texels; }

    /// What to multiply the video by to be as bright as the albedo map; one if there is none.
    float exposureFor(std::span<const SeenSkin> seen, std::span<const Colour> gains) const;

    /// What no camera sees has the base colour, which takes on the video's tone beside what is
    /// seen. Markers are painted out in the same way.
    QImage frameOf(std::span<const SeenSkin> seen, std::span<const Colour> gains) const;

    /// Of the texels that show skin.
    float shareSeen(std::span<const SeenSkin> seen) const;

private:
    void findBase(const Character& character, Tile tile);
    void findMarkers(const Character& character);

    TexelMap m_texels;
    Raster<Colour> m_base; ///< black where there is no skin
    bool m_hasAlbedo = false;
    std::optional<Known> m_unmarked;
};

} // namespace furrow
