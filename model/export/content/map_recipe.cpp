#include "model/export/content/map_recipe.h"

#include "model/authoring/relief/detail_map.h"
#include "model/authoring/wrinkles/map_loading.h"
#include "model/character/surface/material.h"
#include "model/export/content/export_materials.h"
#include "model/export/content/wrinkle_textures.h"

namespace furrow {
namespace {

QVector4D greyTexel(float value) {
    return {value, value, value, 1};
}

/// Green up, with the bump map added in.
Texels normalTexels(const MapRecipe& recipe) {
    SlopeMap slopes =
        (recipe.image ? slopesFromNormalMap(*recipe.image, recipe.green) : SlopeMap({1, 1}))
            .resized(recipe.size())
            .map([&](QVector2D slope) { return slope * recipe.normalGain; });
    if (recipe.bump) {
        std::ranges::transform(slopes.texels(),
                               slopesFromBumpMap(*recipe.bump).resized(slopes.size()).texels(),
                               slopes.texels().begin(),
                               [&](QVector2D a, QVector2D b) { return a + b * recipe.amount; });
    }
    return slopes.map([](QVector2D slope) {
        return QVector4D(unit({slope, 1}) / 2 + QVector3D(128.0F / 255, 128.0F / 255, 0.5F), 1);
    });
}

/// Paint and the gloss setting shift an artist's map as they would an even gloss.
Raster<float> roughnessValues(const MapRecipe& recipe) {
    if (recipe.roughness.image || !recipe.painted) {
        Raster<float> values = recipe.roughness.values(recipe.size());
        if (recipe.roughness.image && !recipe.isRoughnessUnshifted()) {
            const Raster<float> painted =
                (recipe.painted ? recipe.painted->values() : Raster<float>({1, 1}, mainGloss))
                    .resized(values.size());
            std::ranges::transform(values.texels(), painted.texels(), values.texels().begin(),
                                   [&](float roughness, float gloss) {
                                       return roughnessOf(glossFromRoughness(roughness) +
                                                          recipe.amount + gloss - 2 * mainGloss);
                                   });
        }
        return values;
    }
    const Raster<float> gloss = recipe.painted->values();
    return gloss
        .map([&](float painted) { return roughnessOf(recipe.amount + painted - mainGloss); })
        .resized(recipe.size());
}

Raster<float> occlusionValues(const MapRecipe& recipe) {
    return ChannelSource{recipe.occlusion.image, recipe.occlusion.use}
        .values(recipe.size())
        .map([&](float open) { return mix(1.0F, open, recipe.occlusion.gain); });
}

/// Unity's mask map is metal, occlusion, detail and smoothness. Unreal's is occlusion, roughness
/// and metal, here with the specular map in alpha.
Texels packedTexels(const MapRecipe& recipe, MapPacking packing) {
    const Raster<float> roughness = roughnessValues(recipe);
    const Raster<float> metal = recipe.metal.values(roughness.size());
    const Raster<float> occlusion = occlusionValues(recipe);
    const Raster<float> specular = ChannelSource{recipe.image}.values(roughness.size());
    Texels texels(roughness.size());
    for (std::size_t at = 0; at < texels.texels().size(); ++at) {
        const float rough = roughness.texels()[at];
        texels.texels()[at] =
            packing == MapPacking::Hdrp
                ? QVector4D(metal.texels()[at], occlusion.texels()[at], 1, 1 - rough)
                : QVector4D(occlusion.texels()[at], rough, metal.texels()[at],
                            specular.texels()[at]);
    }
    return texels;
}

/// `channel` of each texel becomes the source's value.
Texels withChannel(Texels texels, int channel, const ChannelSource& source) {
    std::ranges::transform(texels.texels(), source.values(texels.size()).texels(),
                           texels.texels().begin(), [&](QVector4D texel, float value) {
                               texel[channel] = value;
                               return texel;
                           });
    return texels;
}

Texels colourTexels(const MapRecipe& recipe) {
    Texels texels = (recipe.image ? linearTexels(*recipe.image) : Texels({1, 1}, greyTexel(1)))
                        .map([&](QVector4D texel) { return texel * QVector4D(recipe.gain, 1); });
    return recipe.opacity.image ? withChannel(texels.resized(recipe.size()), 3, recipe.opacity)
                                : texels;
}

/// Slopes, but for Unity a detail map: albedo, Y, smoothness and X, each neutral at a half.
DrawnTexture microTexture(MapPacking packing) {
    const SlopeMap slopes = microstructure();
    if (packing == MapPacking::Hdrp) {
        return {slopes.map([](QVector2D slope) {
            const QVector3D normal = unit({slope, 1}) / 2;
            return QVector4D(0.5F, 0.5F + normal.y(), 0.5F, 0.5F + normal.x());
        })};
    }
    Raster<QVector3D> relief(slopes.size());
    std::ranges::transform(slopes.texels(), cavityOf(slopes).texels(), relief.texels().begin(),
                           [](QVector2D slope, float ambientOcclusion) {
                               return QVector3D(slope, 1 - ambientOcclusion);
                           });
    return slopeTexture(relief);
}

} // namespace

Raster<float> ChannelSource::values(QSize size) const {
    if (!image) {
        return Raster<float>(size, gain);
    }
    return imageValues(image->pixels)
        .map([&](QVector4D texel) {
            return gain * (use.isInverted ? 1 - texel[int(use.channel)] : texel[int(use.channel)]);
        })
        .resized(size);
}

bool MapRecipe::hasPicture() const {
    return image || bump || painted || roughness.image || metal.image || occlusion.image ||
           opacity.image;
}

QSize MapRecipe::size() const {
    QSize largest = painted ? painted->size() : QSize(1, 1);
    for (const Shared<ImageFile>& picture :
         {image, bump, roughness.image, metal.image, occlusion.image, opacity.image}) {
        largest = largest.expandedTo(picture ? picture->pixels.size() : QSize());
    }
    return largest;
}

bool MapRecipe::settlePlacement() {
    std::vector<TexturePlacement> all(image || bump ? 1 : 0, placement);
    for (const ChannelSource* source : {&roughness, &metal, &occlusion, &opacity}) {
        if (source->image) {
            all.push_back(source->use.placement);
        }
    }
    all.resize(all.size() + (painted || all.empty() ? 1 : 0));
    placement = all.front();
    return std::ranges::all_of(all, [&](const TexturePlacement& other) {
        return other.uvSet == placement.uvSet && other.fromUv() == placement.fromUv();
    });
}

Shared<ImageFile> MapRecipe::original(QSize wanted, bool takesColoured) const {
    const auto holds = [](const ChannelSource& source, TextureChannel channel) {
        return source.gain == 1 && source.use.channel == channel && !source.use.isInverted;
    };
    Shared<ImageFile> own;
    if (kind == TextureKind::Albedo || kind == TextureKind::Emission) {
        own = gain == Colour(1, 1, 1) && !opacity.image ? image : own;
    } else if (kind == TextureKind::Normal && image && !bump && green == GreenAxis::Up &&
               normalGain == 1) {
        own = image->pixels.pixelColor(image->pixels.rect().center()).blue() > 0 ? image : own;
    } else if (kind == TextureKind::Roughness && takesColoured && isRoughnessUnshifted() &&
               holds(roughness, TextureChannel::Green)) {
        own = metal.gain == 0 ||
                      (metal.image == roughness.image && holds(metal, TextureChannel::Blue))
                  ? roughness.image
                  : own;
    } else if (kind == TextureKind::Occlusion && holds(occlusion, TextureChannel::Red)) {
        own = occlusion.image;
    }
    return own && own->pixels.size() == wanted && QStringList{"png", "jpg"}.contains(own->extension)
               ? own
               : Shared<ImageFile>();
}

DrawnTexture drawMap(const MapRecipe& recipe, MapPacking packing) {
    switch (recipe.kind) {
    case TextureKind::Albedo:
    case TextureKind::Emission:
        return {colourTexels(recipe)};
    case TextureKind::Metal:
        return {recipe.metal.values(recipe.size()).map(greyTexel)};
    case TextureKind::Occlusion:
        return {occlusionValues(recipe).map(greyTexel)};
    case TextureKind::Normal:
        return {normalTexels(recipe)};
    case TextureKind::Roughness:
        return {recipe.metal.gain > 0
                    ? withChannel(roughnessValues(recipe).map(greyTexel), 2, recipe.metal)
                    : roughnessValues(recipe).map(greyTexel)};
    case TextureKind::Specular:
        return {imageValues(recipe.image->pixels).map([](QVector4D texel) {
            return greyTexel(texel.x());
        })};
    case TextureKind::Scattering:
        return {recipe.painted->values().map(greyTexel)};
    case TextureKind::Packed:
        return {packedTexels(recipe, packing)};
    default:
        return microTexture(packing);
    }
}

} // namespace furrow
