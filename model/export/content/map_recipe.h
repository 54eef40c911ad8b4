// What one of a material's exported maps is made from, and how it is drawn.
#pragma once

#include "model/export/content/export_content.h"

namespace furrow {

/// One channel of a picture, times a gain. With no picture it is the gain.
struct ChannelSource {
    Shared<ImageFile> image;
    TextureUse use;
    float gain = 1;

    Raster<float> values(QSize size) const;
    bool operator==(const ChannelSource&) const = default;
};

/// Materials whose maps have one recipe share the texture.
struct MapRecipe {
    TextureKind kind = TextureKind::Albedo;
    Shared<ImageFile> image;
    Shared<ImageFile> bump;
    Shared<Mask> painted;
    Colour gain{1, 1, 1};
    float amount = 0; ///< the bump's depth over the tile's width, or the gloss
    GreenAxis green = GreenAxis::Up;
    float normalGain = 1;
    TexturePlacement placement;
    ChannelSource roughness;
    ChannelSource metal{{}, {}, 0};
    ChannelSource occlusion; ///< whose gain is a strength
    ChannelSource opacity;

    bool operator==(const MapRecipe&) const = default;

    bool hasPicture() const;
    QSize size() const;

    /// Whether neither paint nor a setting changes the artist's roughness map.
    bool isRoughnessUnshifted() const { return roughness.image && !painted && amount == mainGloss; }

    /// Takes that of its first picture. Returns whether all its pictures lie so.
    bool settlePlacement();

    /// The artist's own file, where a GLB can take that as it is at this size. `takesColoured`
    /// says that readers go by glTF's channels, and need no grey.
    Shared<ImageFile> original(QSize wanted, bool takesColoured) const;
};

DrawnTexture drawMap(const MapRecipe& recipe, MapPacking packing);

} // namespace furrow
