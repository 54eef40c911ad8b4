#include "model/export/content/wrinkle_textures.h"

#include "model/authoring/relief/layer_detail.h"
#include "model/base/core/phrase.h"
#include "model/export/content/mask_sharing.h"

namespace furrow {
namespace {

/// Masks this small are never drawn smaller, and the 96 KB budget has no room for their mips.
constexpr int largestMaskWithoutMips = 64;

bool showsOn(const WrinkleZone& zone, Tile tile) {
    return zone.masks.contains(tile) || (zone.masks.empty() && actsByVertex(zone.driver));
}

void addScaled(Raster<float>& sum, const Mask& mask) {
    std::ranges::transform(sum.texels(), mask.values().resized(sum.size()).texels(),
                           sum.texels().begin(),
                           [](float a, float b) { return std::min(a + b, 1.0F); });
}

/// The layers that go into one picture of a tile.
struct LayerStack {
    Shared<Character> character;
    Tile tile;
    std::vector<std::size_t> layers;

    const WrinkleLayer& layer(std::size_t index) const { return character->layers[index]; }

    /// How much of each layer a merged picture takes: all where its zones are the strongest, and
    /// none where it has no zone, so that it does not show through another layer's masks.
    std::vector<Raster<float>> shares() const {
        const QSize size(256, 256);
        std::vector<Raster<float>> covers;
        Raster<float> most(size, 1e-6F);
        for (const std::size_t index : layers) {
            Raster<float>& cover = covers.emplace_back(size);
            for (const WrinkleZone& zone : character->zones) {
                if (zone.layer == index && showsOn(zone, tile)) {
                    addScaled(cover, zone.masks.empty() ? Mask(size, 1) : *zone.masks.at(tile));
                }
            }
            std::ranges::transform(most.texels(), cover.texels(), most.texels().begin(),
                                   [](float a, float b) { return std::max(a, b); });
        }
        for (Raster<float>& cover : covers) {
            std::ranges::transform(cover.texels(), most.texels(), cover.texels().begin(),
                                   std::divides());
        }
        return covers;
    }

    /// The sum of `pictureOf` each layer, times its share.
    template <class Picture>
    auto merged(QSize size, const Picture& pictureOf) const {
        if (layers.size() == 1) {
            return pictureOf(layer(layers.front()));
        }
        std::invoke_result_t<Picture, const WrinkleLayer&> sum(size);
        const std::vector<Raster<float>> amounts = shares();
        for (std::size_t index = 0; index < layers.size(); ++index) {
            const auto picture = pictureOf(layer(layers[index])).resized(size);
            const Raster<float> share = amounts[index].resized(size);
            for (std::size_t texel = 0; texel < sum.texels().size(); ++texel) {
                sum.texels()[texel] += picture.texels()[texel] * share.texels()[texel];
            }
        }
        return sum;
    }
};

QSize reliefSize(const WrinkleLayer& layer, Tile tile) {
    if (isAsLoaded(layer, tile)) {
        return layer.slopes.contains(tile) ? layer.slopes.at(tile)->size() : QSize(0, 0);
    }
    return QSize(1, 1) * naturalSide(layer, tile);
}

/// The slopes, and how deep in a crease each texel lies, times the layer's strengths.
Raster<QVector3D> slopesAndDepth(const Character& character, const WrinkleLayer& layer, Tile tile) {
    const auto strengthened = [&](QVector2D slope, float ambientOcclusion) {
        return QVector3D(slope * layer.strengths.slopes,
                         (1 - ambientOcclusion) * layer.strengths.occlusion);
    };
    if (isAsLoaded(layer, tile)) {
        const SlopeMap& slopes = *layer.slopes.at(tile);
        Raster<QVector3D> values(slopes.size());
        std::ranges::transform(slopes.texels(), cavityOf(slopes).texels(), values.texels().begin(),
                               strengthened);
        return values;
    }
    const std::optional<Raster<ReliefTexel>> relief = reliefOf(character, layer, tile);
    return relief ? relief->map([&](const ReliefTexel& texel) {
        return strengthened(texel.slope, texel.ambientOcclusion);
    })
                  : Raster<QVector3D>({1, 1});
}

/// Merged tints add up as colour and shade, with their layers' strengths in them.
Texels mergedTints(const LayerStack& stack, QSize size) {
    const auto linear = [&](const WrinkleLayer& layer) {
        return imageValues(encodeTints(layer, stack.tile, size)).map([&](QVector4D coded) {
            const Colour added(tintFromByte(255 * coded.x()), tintFromByte(255 * coded.y()),
                               tintFromByte(255 * coded.z()));
            return QVector4D(added * layer.strengths.colour,
                             (1 - coded.w()) * layer.strengths.occlusion);
        });
    };
    return stack.merged(size, linear).map([](QVector4D sum) {
        const auto coded = [](float value) { return byteOfTint(value) / 255; };
        return QVector4D(coded(sum.x()), coded(sum.y()), coded(sum.z()), 1 - saturate(sum.w()));
    });
}

class WrinklePlanner {
public:
    explicit WrinklePlanner(ExportContent& content)
        : m_content(content), m_options(content.options), m_source(content.character) {}

    void plan() {
        if (m_options.mergesLayers && !m_source->layers.empty()) {
            m_content.character.layers = {WrinkleLayer{"Wrinkles"}};
            for (WrinkleZone& zone : m_content.character.zones) {
                zone.layer = 0;
            }
        }
        for (std::size_t layer = 0; layer < m_content.character.layers.size(); ++layer) {
            for (const Tile tile : m_source->skinTiles()) {
                addSlopes(layer, tile);
                addTints(layer, tile);
            }
        }
        for (const Tile tile : m_source->skinTiles()) {
            addMasks(tile);
            if (m_options.target->stacksPictures) {
                makeAlike(m_content.slopes, tile);
                makeAlike(m_content.tints, tile);
                makeAlike(m_content.masks, tile);
            }
        }
    }

private:
    /// The source's layers that make up one of the content's, and the size of the largest.
    template <class Size>
    std::pair<LayerStack, QSize> stackFor(std::size_t layer, Tile tile, const Size& sizeOf) const {
        LayerStack stack{m_source, tile};
        QSize largest(0, 0);
        for (std::size_t index = 0; index < m_source->layers.size(); ++index) {
            const WrinkleLayer& source = m_source->layers[index];
            const bool hasZone = std::ranges::any_of(m_source->zones, [&](const WrinkleZone& zone) {
                return zone.layer == index && showsOn(zone, tile);
            });
            const bool isWanted = m_options.mergesLayers
                                      ? hasZone
                                      : index == layer && (hasZone || source.hasMapOn(tile) ||
                                                           tile == m_source->skinTiles().front());
            if (isWanted && mayShowOn(*m_source, source, tile) && !sizeOf(source, tile).isEmpty()) {
                stack.layers.push_back(index);
                largest = largest.expandedTo(sizeOf(source, tile));
            }
        }
        return {stack, largest};
    }

    std::size_t add(TextureKind kind, const TextureLayout& layout, Tile tile,
                    std::function<DrawnTexture()> draw) {
        return m_content.add({kind, layout, m_source->skinPatches(tile), std::move(draw)});
    }

    void addSlopes(std::size_t layer, Tile tile) {
        const auto [stack, size] = stackFor(layer, tile, reliefSize);
        if (size.isEmpty()) {
            return;
        }
        const QSize fitted = m_options.fitted(size, m_options.wrinkleSize);
        const auto draw = [from = stack, own = size] {
            return slopeTexture(from.merged(own, [&](const WrinkleLayer& one) {
                return slopesAndDepth(*from.character, one, from.tile);
            }));
        };
        m_content.slopes.push_back(
            {layer, tile, add(TextureKind::Slopes, {fitted, Channels::RedGreen}, tile, draw)});
    }

    void addTints(std::size_t layer, Tile tile) {
        const auto [stack, size] = stackFor(layer, tile, tintSize);
        if (size.isEmpty() || !m_options.writesTints) {
            return;
        }
        const auto draw = [from = stack, own = size, merges = m_options.mergesLayers] {
            return DrawnTexture{
                merges ? mergedTints(from, own)
                       : imageValues(encodeTints(from.layer(from.layers.front()), from.tile, own))};
        };
        m_content.tints.push_back(
            {layer, tile,
             add(TextureKind::Tints, {m_options.fitted(size, m_options.wrinkleSize)}, tile, draw)});
    }

    static DrawnTexture packMasks(const std::vector<std::vector<Shared<Mask>>>& channels,
                                  QSize size) {
        // An unused alpha is opaque, so that tools which premultiply keep the other channels.
        Texels texels(size, {0, 0, 0, 1});
        for (int channel = 0; channel < std::ssize(channels); ++channel) {
            Raster<float> sum(size);
            for (const Shared<Mask>& mask : channels[channel]) {
                addScaled(sum, *mask);
            }
            for (std::size_t texel = 0; texel < sum.texels().size(); ++texel) {
                texels.texels()[texel][channel] = sum.texels()[texel];
            }
        }
        return {std::move(texels)};
    }

    void addMasks(Tile tile) {
        const Character& character = m_content.character;
        const std::vector<SharedMask> shared = shareMasks(character, tile, m_options.mostMasks);
        const std::size_t placesBefore = m_content.masks.size();
        for (std::size_t first = 0; first < shared.size(); first += 4) {
            std::vector<std::vector<Shared<Mask>>> channels(
                std::min<std::size_t>(4, shared.size() - first));
            QSize size(1, 1);
            for (int channel = 0; channel < std::ssize(channels); ++channel) {
                for (const auto& [zone, gain] : shared[first + channel]) {
                    size = size.expandedTo(channels[channel]
                                               .emplace_back(character.zones[zone].masks.at(tile))
                                               ->size());
                    m_content.masks.push_back(
                        {zone, tile, m_content.textures.size(), channel, gain});
                }
            }
            const QSize fitted = m_options.fitted(size, m_options.maskSize);
            const bool isFull = channels.size() == 4 || m_options.target->stacksPictures;
            add(TextureKind::Masks,
                {fitted, isFull ? Channels::Rgba : Channels::Rgb, false,
                 std::max(fitted.width(), fitted.height()) > largestMaskWithoutMips},
                tile, [channels, size] { return packMasks(channels, size); });
        }
        if (const std::size_t zones = m_content.masks.size() - placesBefore;
            zones > shared.size() || shared.size() > m_options.mostMasks) {
            m_content.warnings.append(phrase(
                "In tile %1, %2 share %3. Those that share one show together.%4",
                QString::number(tile.udim), counted(zones, "zone"), counted(shared.size(), "mask"),
                shared.size() > m_options.mostMasks ? " For fewer, merge the layers." : ""));
        }
    }

    template <class Place>
    void makeAlike(const std::vector<Place>& places, Tile tile) {
        TextureLayout largest{{1, 1}, {}, false, false};
        for (const Place& place : places) {
            if (const TextureLayout& own = m_content.textures[place.texture].layout;
                place.tile == tile) {
                largest = {largest.size.expandedTo(own.size), own.channels, false,
                           largest.hasMips || own.hasMips};
            }
        }
        for (const Place& place : places) {
            if (place.tile == tile) {
                m_content.textures[place.texture].layout = largest;
            }
        }
    }

    ExportContent& m_content;
    const ExportOptions& m_options;
    Shared<Character> m_source; ///< with its layers unmerged
};

} // namespace

DrawnTexture slopeTexture(const Raster<QVector3D>& slopesAndDepth) {
    float steepest = 1e-3F;
    for (const QVector3D texel : slopesAndDepth.texels()) {
        steepest = std::max({steepest, std::abs(texel.x()), std::abs(texel.y())});
    }
    return {slopesAndDepth.map([steepest](QVector3D texel) {
                return QVector4D((texel.toVector2D() * (127 / steepest) + QVector2D(128, 128)) /
                                     255,
                                 saturate(texel.z()), 1);
            }),
            steepest};
}

void addWrinkleTextures(ExportContent& content) {
    WrinklePlanner(content).plan();
}

} // namespace furrow
