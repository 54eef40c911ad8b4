#include "model/export/wrinkle_textures.h"

#include "model/drivers/zone_drive.h"
#include "model/wrinkles/layer_detail.h"

namespace furrow {
namespace {

SlopeTexture encodeSlopes(std::size_t layer, Sheet sheet, const SlopeMap& slopes) {
    float steepest = 1e-3F;
    for (const QVector2D slope : slopes.texels()) {
        steepest = std::max({steepest, std::abs(slope.x()), std::abs(slope.y())});
    }
    QImage pixels(slopes.size(), QImage::Format_RGB32);
    std::ranges::transform(slopes.texels(), reinterpret_cast<QRgb*>(pixels.bits()),
                           [&](QVector2D slope) {
                               const auto code = [&](float value) {
                                   return 128 + int(std::lround(value / steepest * 127));
                               };
                               return qRgb(code(slope.x()), code(slope.y()), 0);
                           });
    return {layer, sheet, pixels, steepest};
}

QImage packMasks(const Character& character, const MaskTexture& texture) {
    QSize size(1, 1);
    for (const std::size_t zone : texture.zones) {
        size = size.expandedTo(character.zones[zone].masks.at(texture.sheet)->size());
    }
    // An unused alpha is opaque, so that tools which premultiply keep the other channels.
    QImage pixels(size,
                  texture.zones.size() == 4 ? QImage::Format_RGBA8888 : QImage::Format_RGBX8888);
    pixels.fill(Qt::black);
    for (std::size_t channel = 0; channel < texture.zones.size(); ++channel) {
        const Raster<float> values =
            character.zones[texture.zones[channel]].masks.at(texture.sheet)->values().resized(size);
        uchar* out = pixels.bits();
        for (std::size_t i = 0; i < values.texels().size(); ++i) {
            out[4 * i + channel] = uchar(std::lrint(values.texels()[i] * 255));
        }
    }
    return pixels;
}

} // namespace

std::vector<SlopeTexture> slopeTextures(const Character& character) {
    std::vector<SlopeTexture> textures;
    for (std::size_t layer = 0; layer < character.layers.size(); ++layer) {
        for (const Sheet sheet : character.skinSheets()) {
            const WrinkleLayer& source = character.layers[layer];
            if (const std::optional<SlopeMap> slopes = finishedSlopes(character, source, sheet)) {
                textures.push_back(encodeSlopes(layer, sheet, *slopes));
                textures.back().scale *= source.strengths.slopes;
            }
        }
    }
    return textures;
}

std::vector<TintTexture> tintTextures(const Character& character) {
    std::vector<TintTexture> textures;
    for (std::size_t layer = 0; layer < character.layers.size(); ++layer) {
        for (const Sheet sheet : character.skinSheets()) {
            if (const QSize size = tintSize(character.layers[layer], sheet); !size.isEmpty()) {
                textures.push_back(
                    {layer, sheet, encodeTints(character.layers[layer], sheet, size)});
            }
        }
    }
    return textures;
}

Character withFinishedZones(Character character) {
    std::erase_if(character.zones, [](const WrinkleZone& zone) { return zone.isMuted; });
    for (WrinkleZone& zone : character.zones) {
        if (kindOf(zone.driver) != DriverKind::Shape) {
            continue;
        }
        std::map<Sheet, Raster<float>> sums;
        for (const WeightedMasks& part : masksShowing(character, zone)) {
            for (const auto& [sheet, mask] : part.masks) {
                Raster<float>& sum = sums.try_emplace(sheet, mask->size()).first->second;
                std::ranges::transform(
                    sum.texels(), mask->values().resized(sum.size()).texels(), sum.texels().begin(),
                    [&](float total, float value) { return total + value * part.weight; });
            }
        }
        zone.masks.clear();
        for (const auto& [sheet, sum] : sums) {
            zone.masks[sheet] = Shared(Mask(sum));
        }
    }
    return character;
}

std::vector<MaskTexture> maskTextures(const Character& character) {
    std::vector<MaskTexture> textures;
    for (const Sheet sheet : character.skinSheets()) {
        for (std::size_t zone = 0; zone < character.zones.size(); ++zone) {
            if (!character.zones[zone].masks.contains(sheet)) {
                continue;
            }
            if (textures.empty() || textures.back().sheet != sheet ||
                textures.back().zones.size() == 4) {
                textures.push_back({sheet});
            }
            textures.back().zones.push_back(zone);
        }
    }
    for (MaskTexture& texture : textures) {
        texture.pixels = packMasks(character, texture);
    }
    return textures;
}

} // namespace furrow
