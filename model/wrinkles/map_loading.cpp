#include "model/wrinkles/map_loading.h"

#include "model/core/error.h"

namespace furrow {
namespace {

SheetMap<ImageFile> placeOnSkin(const Texture& texture, const Character& character,
                                int textureSet) {
    SheetMap<ImageFile> placed;
    for (const Sheet sheet : character.skinSheets()) {
        const Shared<ImageFile> image = texture.imageFor(sheet.tile);
        const bool wouldRepeat = texture.tiles.contains(Texture::everyTile) && !placed.empty();
        if (sheet.textureSet == textureSet && image && !wouldRepeat) {
            placed[sheet] = image;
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

std::optional<SlopeMap> baseSlopes(const Character& character, Sheet sheet) {
    for (const Patch& patch : character.surface->patches()) {
        const Part& part = character.parts[patch.part];
        const Shared<ImageFile> image = part.texture(MapKind::Normal).imageFor(patch.tile);
        if (part.role == PartRole::Skin && character.sheetOf(patch) == sheet && image) {
            return slopesFromNormalMap(*image, part.greenAxis);
        }
    }
    return std::nullopt;
}

} // namespace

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

SheetMap<SlopeMap> wrinkleMapFrom(const Texture& texture, const Character& character,
                                  const WrinkleMapOptions& options) {
    SheetMap<SlopeMap> maps;
    for (const auto& [sheet, image] : placeOnSkin(texture, character, options.textureSet)) {
        const ImageFile& file = *image;
        blamingFile(texture.source, [&] { checkIsNormalMap(file); });
        SlopeMap slopes = slopesFromNormalMap(file, options.greenAxis);
        if (options.kind == WrinkleMapKind::FullExpression) {
            const std::optional<SlopeMap> base = baseSlopes(character, sheet);
            if (!base) {
                throw FileError(
                    texture.source,
                    phrase("The skin in tile %1 has no normal map to take away. Give it "
                           "one first, or load this as wrinkles only.",
                           QString::number(sheet.tile)));
            }
            const SlopeMap matched = base->resized(slopes.size());
            std::ranges::transform(slopes.texels(), matched.texels(), slopes.texels().begin(),
                                   std::minus());
        }
        maps[sheet] = Shared(std::move(slopes));
    }
    return maps;
}

SheetMap<Mask> maskFrom(const Texture& texture, const Character& character, MaskChannel channel,
                        int textureSet, float unpainted) {
    SheetMap<Mask> masks;
    for (const auto& [sheet, image] : placeOnSkin(texture, character, textureSet)) {
        const Raster<float> values = imageValues(image->pixels).map([&](QVector4D texel) {
            return channel == MaskChannel::Grey
                       ? texel.w() * (texel.x() + texel.y() + texel.z()) / 3
                       : texel[int(channel)];
        });
        if (Mask mask(values); !mask.isAll(unpainted)) {
            masks[sheet] = Shared(std::move(mask));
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
