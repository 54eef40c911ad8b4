#include "model/export/plan/export_preview.h"

#include "model/authoring/relief/layer_detail.h"
#include "model/base/core/parallel.h"
#include "model/export/content/encoded_textures.h"
#include "model/export/textures/texture_file.h"

namespace furrow {
namespace {

/// Encoded and decoded again. The file's bytes tell one picture from another.
struct SampledTexture {
    QByteArray bytes;
    Texels texels;
    float scale = 1;

    Mask channel(int index, float gain = 1) const {
        return Mask(texels.map([&](QVector4D texel) { return texel[index] * gain; }));
    }
};

float signedValue(float coded) {
    return (coded * 255 - 128) / 127;
}

void showMaps(Character& character, const ExportMaterial& material,
              const std::vector<SampledTexture>& sampled) {
    Part& part = character.parts[material.patch.part];
    const auto show = [&](TextureKind from, MapKind kind, Colour gain) {
        if (material.maps.contains(from)) {
            const SampledTexture& texture = sampled[material.maps.at(from)];
            const Texels texels =
                texture.texels.map([&](QVector4D texel) { return texel * QVector4D(gain, 1); });
            part.texture(kind).tiles.erase(Texture::everyTile);
            const bool isPlaced =
                !part.texture(kind).use.placement.isPlain() ||
                (material.patch.isShifted && material.patch.tile == firstUdimTile);
            part.texture(kind).tiles[isPlaced ? Texture::everyTile : material.patch.tile] =
                Shared(ImageFile{
                    texture.bytes,
                    {},
                    eightBitPixels(texels, kind == MapKind::Albedo || kind == MapKind::Emission)});
        }
    };
    const auto undone = [](float gain) { return gain > 0 ? 1 / gain : 0; };
    show(TextureKind::Albedo, MapKind::Albedo,
         {undone(material.inAlbedo.x()), undone(material.inAlbedo.y()),
          undone(material.inAlbedo.z())});
    show(TextureKind::Normal, MapKind::Normal, {1, 1, 1});
    show(TextureKind::Specular, MapKind::Specular, {1, 1, 1});
    show(TextureKind::Emission, MapKind::Emission, {1, 1, 1});
    if (material.maps.contains(TextureKind::Normal)) {
        part.finish.normalStrength = material.normalGain;
    }
    part.texture(MapKind::Bump) = {};
    part.greenAxis = GreenAxis::Up;
}

void showWrinkles(Character& character, const ExportContent& content,
                  const std::vector<SampledTexture>& sampled) {
    character.layers.clear();
    for (const WrinkleLayer& layer : content.character.layers) {
        character.layers.push_back(
            {.name = layer.name,
             .strengths = {1, layer.strengths.colour, layer.strengths.occlusion}});
    }
    for (const LayerPicture& picture : content.slopes) {
        const SampledTexture& texture = sampled[picture.texture];
        character.layers[picture.layer].slopes[picture.tile] =
            Shared(texture.texels.map([&](QVector4D texel) {
                return QVector2D(signedValue(texel.x()), signedValue(texel.y())) * texture.scale;
            }));
    }
    for (const LayerPicture& picture : content.tints) {
        WrinkleLayer& layer = character.layers[picture.layer];
        layer.colours[picture.tile] =
            Shared(sampled[picture.texture].texels.map([](QVector4D texel) {
                const auto added = [](float coded) { return tintFromByte(255 * coded); };
                return Colour(added(texel.x()), added(texel.y()), added(texel.z()));
            }));
        layer.map(LayerMap::Occlusion)[picture.tile] = Shared(sampled[picture.texture].channel(3));
    }
    character.zones = content.character.zones;
    for (const MaskPlace& place : content.masks) {
        character.zones[place.zone].masks[place.tile] =
            Shared(sampled[place.texture].channel(place.channel, place.gain));
    }
    for (WrinkleZone& zone : character.zones) {
        // Its face parts are its mask now, which only the table uses.
        if (const auto* shape = std::get_if<ShapeDriver>(&zone.driver)) {
            zone.weights[shape->control] += 1;
            zone.driver = TableDriver();
        }
    }
}

} // namespace

Character asExported(Character character, const ExportContent& content, Progress& progress) {
    std::vector<SampledTexture> sampled(content.textures.size());
    parallelFor(sampled.size(), [&](std::size_t index) {
        progress.report(double(index) / double(sampled.size()));
        const ExportTexture& texture = content.textures[index];
        if (texture.kind == TextureKind::Packed || texture.kind == TextureKind::Micro) {
            return;
        }
        // TGA holds what PNG does, and is far quicker.
        const TextureFormat format = content.options.gpuFormat == TextureFormat::Dds
                                         ? TextureFormat::Dds
                                         : TextureFormat::Tga;
        const DrawnTexture drawn = finishedTexture(content, texture);
        const QByteArray bytes = encodeTexture(drawn.texels, texture.layout, format, progress);
        sampled[index] = {bytes, decodeTexture(bytes, texture.layout, format), drawn.scale};
    });
    for (const ExportMaterial& material : content.materials) {
        // A procedural eye's map is in UVs that only the export has.
        if (character.parts[material.patch.part].role != PartRole::Eye) {
            showMaps(character, material, sampled);
        }
    }
    showWrinkles(character, content, sampled);

    return character;
}

} // namespace furrow
