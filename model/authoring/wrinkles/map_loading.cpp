#include "model/authoring/wrinkles/map_loading.h"

#include "model/base/core/error.h"
#include "model/character/surface/texel_map.h"

namespace furrow {
namespace {

TileMap<ImageFile> placeOnSkin(const Texture& texture, const Character& character, int textureSet) {
    TileMap<ImageFile> placed;
    for (const Tile tile : character.skinTiles()) {
        const Shared<ImageFile> image = texture.imageFor(tile.udim);
        const bool wouldRepeat = texture.tiles.contains(Texture::everyTile) && !placed.empty();
        if (tile.textureSet == textureSet && image && !wouldRepeat) {
            placed[tile] = image;
        }
    }
    if (placed.empty()) {
        throw FileError(texture.source, "No skin has UVs in any of its tiles.");
    }
    return placed;
}

/// Tangent-space normals point out of the surface on average, so the picture is mostly blue. Maps
/// with only two channels have no blue at all.
void checkIsNormalMap(const ImageFile& image) {
    const Raster<QVector4D> values = imageValues(image.pixels.scaled(32, 32));
    QVector4D mean;
    float count = 0;
    for (const QVector4D texel : values.texels()) {
        if (length(texel.toVector3D()) > 0.1F) { // not a bake's black background
            mean += (texel - mean) / ++count;
        }
    }
    const bool centred = std::abs(mean.x() - 0.5F) < 0.25F && std::abs(mean.y() - 0.5F) < 0.25F;
    const bool holdsNormals = centred && (mean.z() > 0.7F || mean.z() < 0.01F);
    if (!image.isFloat() && !holdsNormals) {
        throw Error("It is not a tangent-space normal map, which is mostly pale blue.");
    }
}

template <class T>
Raster<T> padded(Raster<T> picture, const Character& character, Tile tile) {
    TexelMap(character, tile, picture.size()).pad(picture);
    return picture;
}

/// The first skin part on a tile that has a map of this kind there.
const Part* partWithMap(const Character& character, Tile tile, MapKind kind) {
    for (const Patch& patch : character.skinPatches(tile)) {
        if (character.parts[patch.part].texture(kind).imageFor(tile.udim)) {
            return &character.parts[patch.part];
        }
    }
    return nullptr;
}

/// Floats as they are, and whole numbers from -1 to 1 about their middle.
Raster<QVector3D> valuesAboutMiddle(const ImageFile& image) {
    const float middle =
        image.pixels.depth() > 32 || image.pixels.depth() == 16 ? 0.5F : 128.0F / 255;
    return imageValues(image.pixels).map([&](QVector4D texel) {
        const QVector3D value = texel.toVector3D();
        return !isFinite(value)
                   ? QVector3D()
                   : (image.isFloat() ? value : (value - QVector3D(middle, middle, middle)) * 2);
    });
}

SlopeMap slopesOfKind(const ImageFile& image, const std::optional<SlopeMap>& base,
                      const WrinkleMapOptions& options) {
    const QVector3D flip(1, options.greenAxis == GreenAxis::Up ? 1.0F : -1.0F, 1);
    if (options.kind == WrinkleMapKind::Slopes) {
        return valuesAboutMiddle(image).map(
            [&](QVector3D value) { return (value * flip).toVector2D(); });
    }
    const SlopeMap under =
        base ? base->resized(image.pixels.size()) : SlopeMap(image.pixels.size());
    SlopeMap slopes(under.size());
    if (options.kind == WrinkleMapKind::Difference) {
        std::ranges::transform(
            valuesAboutMiddle(image).texels(), under.texels(), slopes.texels().begin(),
            [&](QVector3D difference, QVector2D own) {
                const QVector3D normal = unit({own, 1}) + difference * flip;
                return normal.toVector2D() / std::max(normal.z(), 1 / steepestSlope) - own;
            });
        return slopes;
    }
    checkIsNormalMap(image);
    std::ranges::transform(slopesFromNormalMap(image, options.greenAxis).texels(), under.texels(),
                           slopes.texels().begin(), std::minus());
    return slopes;
}

ColourMap linearColours(const ImageFile& image) {
    return imageValues(image.pixels).map([&](QVector4D v) {
        return image.isFloat() ? v.toVector3D() : toLinear(v.toVector3D());
    });
}

TileMap<ColourMap> colourMapFrom(const Texture& texture, const Character& character,
                                 int textureSet) {
    TileMap<ColourMap> maps;
    for (const auto& [tile, image] : placeOnSkin(texture, character, textureSet)) {
        const Part* part = partWithMap(character, tile, MapKind::Albedo);
        if (part == nullptr) {
            throw FileError(
                texture.source,
                phrase("The skin in tile %1 has no albedo map to take away. Give it one first.",
                       QString::number(tile.udim)));
        }
        ColourMap colours = linearColours(*image);
        const ColourMap base = linearColours(*part->texture(MapKind::Albedo).imageFor(tile.udim))
                                   .resized(colours.size());
        std::ranges::transform(colours.texels(), base.texels(), colours.texels().begin(),
                               std::minus());
        maps[tile] = Shared(padded(std::move(colours), character, tile));
    }
    return maps;
}

TileMap<Mask> heightMapFrom(const Texture& texture, const Character& character,
                            const WrinkleMapOptions& options) {
    TileMap<Mask> maps;
    for (const auto& [tile, image] : placeOnSkin(texture, character, options.textureSet)) {
        const float scale = (image->isFloat() ? 1 : options.heightSpan / 2) / heightRange;
        maps[tile] = Shared(Mask(padded(valuesAboutMiddle(*image).map([&](QVector3D value) {
            return levelHeight + value.x() * scale;
        }),
                                        character, tile)));
    }
    return maps;
}

} // namespace

std::optional<SlopeMap> baseSlopes(const Character& character, Tile tile) {
    const Part* part = partWithMap(character, tile, MapKind::Normal);
    return part == nullptr
               ? std::nullopt
               : std::optional(slopesFromNormalMap(
                     *part->texture(MapKind::Normal).imageFor(tile.udim), part->greenAxis));
}

SlopeMap slopesFromNormalMap(const ImageFile& image, GreenAxis greenAxis) {
    const Raster<QVector4D> values = imageValues(image.pixels);
    const auto any = [&](auto test) { return std::ranges::any_of(values.texels(), test); };
    const bool isSigned = any([](QVector4D v) { return v.x() < -0.01F || v.y() < -0.01F; });
    const bool hasBlue = any([](QVector4D v) { return v.z() > 0.02F; });
    // Eight bits have no middle. Painters write 128 for flat, and flat must add nothing.
    const bool deep = image.pixels.depth() > 32;
    const float middle = isSigned ? 0 : (deep ? 0.5F : 128.0F / 255);
    const float scale = isSigned ? 1 : 2;

    return values.map([&](QVector4D texel) {
        const QVector2D xy = (texel.toVector2D() - QVector2D(middle, middle)) * scale;
        const float z = hasBlue ? (texel.z() - (isSigned ? 0 : 0.5F)) * scale
                                : std::sqrt(std::max(0.0F, 1 - xy.lengthSquared()));
        if (hasBlue && z < -0.5F) {
            return QVector2D(); // the black background of a bake
        }
        const QVector2D slope =
            xy / std::max({z, std::sqrt(xy.lengthSquared()) / steepestSlope, 1e-3F});
        return greenAxis == GreenAxis::Up ? slope : slope * QVector2D(1, -1);
    });
}

TileMap<SlopeMap> wrinkleMapFrom(const Texture& texture, const Character& character,
                                 const WrinkleMapOptions& options) {
    TileMap<SlopeMap> maps;
    for (const auto& [tile, image] : placeOnSkin(texture, character, options.textureSet)) {
        const bool hasBase = options.kind == WrinkleMapKind::FullExpression ||
                             options.kind == WrinkleMapKind::Difference;
        const std::optional<SlopeMap> base = hasBase ? baseSlopes(character, tile) : std::nullopt;
        const ImageFile& file = *image;
        SlopeMap slopes =
            blamingFile(texture.source, [&] { return slopesOfKind(file, base, options); });
        if (options.kind == WrinkleMapKind::FullExpression && !base) {
            throw FileError(texture.source,
                            phrase("The skin in tile %1 has no normal map to take away. Give it "
                                   "one first, or load this as wrinkles only.",
                                   QString::number(tile.udim)));
        }
        maps[tile] = Shared(padded(std::move(slopes), character, tile));
    }
    return maps;
}

std::function<void(WrinkleLayer&)> layerMapFrom(const Texture& texture, const Character& character,
                                                const WrinkleMapOptions& options) {
    const int set = options.textureSet;
    WrinkleLayer loaded;
    if (options.kind == WrinkleMapKind::Albedo) {
        loaded.colours = colourMapFrom(texture, character, set);
    } else if (options.kind == WrinkleMapKind::Occlusion) {
        loaded.map(LayerMap::Occlusion) = maskFrom(texture, character, MaskChannel::Grey, set, 1);
    } else if (options.kind == WrinkleMapKind::Height) {
        loaded.map(LayerMap::Height) = heightMapFrom(texture, character, options);
    } else {
        loaded.slopes = wrinkleMapFrom(texture, character, options);
    }
    return [loaded, set](WrinkleLayer& layer) {
        if (!layer.hasLoadedMaps() || !loaded.slopes.empty()) { // they were painted on other maps
            replaceSet(layer.map(LayerMap::Erased), {}, set);
            replaceSet(layer.map(LayerMap::Softened), {}, set);
        }
        const auto take = [set](auto& own, const auto& fresh) {
            if (!fresh.empty()) {
                replaceSet(own, fresh, set);
            }
        };
        take(layer.slopes, loaded.slopes);
        take(layer.colours, loaded.colours);
        take(layer.map(LayerMap::Occlusion), loaded.map(LayerMap::Occlusion));
        take(layer.map(LayerMap::Height), loaded.map(LayerMap::Height));
    };
}

TileMap<Mask> maskFrom(const Texture& texture, const Character& character, MaskChannel channel,
                       int textureSet, float unpainted) {
    TileMap<Mask> masks;
    for (const auto& [tile, image] : placeOnSkin(texture, character, textureSet)) {
        const Raster<float> values = imageValues(image->pixels).map([&](QVector4D texel) {
            return channel == MaskChannel::Grey
                       ? texel.w() * (texel.x() + texel.y() + texel.z()) / 3
                       : texel[int(channel)];
        });
        if (Mask mask(padded(values, character, tile)); !mask.isAll(unpainted)) {
            masks[tile] = Shared(std::move(mask));
        }
    }
    if (masks.empty()) {
        throw FileError(texture.source,
                        unpainted == 0
                            ? "That channel is black all over, so it masks nothing in."
                            : "It has the default value all over, so it would change nothing.");
    }
    return masks;
}

std::vector<MaskChannel> maskChannelsOf(const Texture& texture) {
    constexpr float noise = 0.03F; // of JPEG
    QVector4D low(1, 1, 1, 1);
    QVector4D high;
    bool coloured = false;
    for (const auto& [tile, image] : texture.tiles) {
        const Raster<QVector4D> values = imageValues(image->pixels);
        for (const QVector4D texel : values.texels()) {
            coloured = coloured ||
                       std::abs(texel.x() - texel.y()) + std::abs(texel.y() - texel.z()) > noise;
            for (int channel = 0; channel < 4; ++channel) {
                low[channel] = std::min(low[channel], texel[channel]);
                high[channel] = std::max(high[channel], texel[channel]);
            }
        }
    }
    std::vector<MaskChannel> channels;
    if (!coloured && high.x() > noise) {
        return {MaskChannel::Grey};
    }
    for (int channel = 0; channel < 4; ++channel) {
        if (high[channel] - (channel == 3 ? low[channel] : 0) > noise) {
            channels.push_back(MaskChannel(channel));
        }
    }
    return channels.empty() ? std::vector{MaskChannel::Grey} : channels;
}

} // namespace furrow
