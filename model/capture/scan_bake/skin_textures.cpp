#include "model/capture/scan_bake/skin_textures.h"

#include "model/base/core/median.h"
#include "model/base/core/parallel.h"
#include "model/base/core/phrase.h"

#include <numeric>

namespace furrow {
namespace {

/// The scan's colour at the vertices that it shows well, and a membrane of it over the others.
std::vector<Colour> vertexColours(const MeshBinding& binding) {
    std::vector<Colour> colours(binding.places.size());
    std::vector<bool> isKnown(colours.size());
    const std::vector<float> seenAround =
        averagedAlongEdges(binding.skin, {binding.isSeen.begin(), binding.isSeen.end()}, 1);
    const VectorMap soft =
        binding.neutral->diffuse->resized(binding.neutral->size().boundedTo({512, 512}));
    for (std::size_t vertex = 0; vertex < colours.size(); ++vertex) {
        isKnown[vertex] = binding.isSeen[vertex] && seenAround[vertex] > 0.9F;
        if (isKnown[vertex]) {
            colours[vertex] = soft.sample(binding.places[vertex]->x(), binding.places[vertex]->y());
        }
    }
    // Loose pieces of skin keep this mean.
    const Colour mean = std::reduce(colours.begin(), colours.end()) /
                        float(std::max<std::ptrdiff_t>(std::ranges::count(isKnown, true), 1));
    for (std::size_t vertex = 0; vertex < colours.size(); ++vertex) {
        colours[vertex] = isKnown[vertex] ? colours[vertex] : mean;
    }
    fillOverMesh(binding.skin, binding.character.mesh().positions, isKnown, 0, colours);
    return colours;
}

/// `valueOf` gives a texel's channels from 0 to 1.
template <class Value>
Shared<ImageFile> encodedTexture(QSize size, QImage::Format format, const Value& valueOf) {
    QImage image(size, QImage::Format_RGBX64);
    auto* texels = reinterpret_cast<QRgba64*>(image.bits());
    parallelRows(size.height(), [&](int y) {
        for (int x = 0; x < size.width(); ++x) {
            const QVector3D value = valueOf(x, y);
            const auto word = [&](int channel) {
                return quint16(std::lrint(saturate(value[channel]) * 65535));
            };
            texels[std::size_t(y) * size.width() + x] =
                QRgba64::fromRgba64(word(0), word(1), word(2), 65535);
        }
    });
    return Shared(encodePng(image.convertToFormat(format)));
}

float usualSpecular(const std::map<Tile, TileMaps>& tiles) {
    std::vector<float> values;
    for (const auto& entry : tiles) {
        const TileMaps& maps = entry.second;
        for (std::size_t index = 0; index < maps.specular.texels().size(); index += 37) {
            if (maps.weights.texels()[index] > 0.9F) {
                values.push_back(maps.specular.texels()[index]);
            }
        }
    }
    return medianOf(values);
}

} // namespace

std::map<MapKind, Texture> skinTexturesFrom(const UvTransfer& transfer,
                                            const std::map<Tile, TileMaps>& neutral,
                                            const QString& name, Progress& progress) {
    const Surface& surface = *transfer.binding().character.surface;
    const std::vector<Colour> colours = vertexColours(transfer.binding());
    const float specular = usualSpecular(neutral);
    std::map<MapKind, Texture> textures;
    for (const auto& entry : neutral) {
        const Tile tile = entry.first;
        const TileMaps& maps = entry.second;
        const auto put = [&](MapKind kind, QImage::Format format, const auto& valueOf) {
            progress.poll();
            textures[kind].source = phrase("%1 %2.<UDIM>.png", name, termOf(kind).key);
            textures[kind].tiles[tile.udim] = encodedTexture(maps.weights.size(), format, valueOf);
        };
        if (tile.textureSet != 0) {
            continue;
        }
        put(MapKind::Albedo, QImage::Format_RGB32, [&](int x, int y) {
            const std::optional<SurfacePoint> point = transfer.texelsOf(tile).pointAt(x, y);
            const Colour around =
                point ? valueAt(surface, point->inside(), colours) : colours.front();
            const Colour colour = mix(around, maps.diffuse.at(x, y), maps.weights.at(x, y));
            return QVector3D(srgbFromLinear(colour.x()), srgbFromLinear(colour.y()),
                             srgbFromLinear(colour.z()));
        });
        put(MapKind::Normal, QImage::Format_RGBX64, [&](int x, int y) {
            return (unit(QVector3D(maps.slopes.at(x, y) * maps.weights.at(x, y), 1)) +
                    QVector3D(1, 1, 1)) /
                   2;
        });
        // A scanner's specular has no agreed scale; middle grey is the skin's usual strength.
        if (specular > 0) {
            put(MapKind::Specular, QImage::Format_Grayscale8, [&](int x, int y) {
                return QVector3D(0.5F, 0.5F, 0.5F) *
                       mix(1.0F, maps.specular.at(x, y) / specular, maps.weights.at(x, y));
            });
        }
    }
    return textures;
}

} // namespace furrow
