#include "model/authoring/relief/layer_detail.h"

#include "model/base/core/parallel.h"

#include <bit>
#include <cstring>

namespace furrow {
namespace {

/// Creases can be edited to any steepness, so their scale cannot follow the map.
constexpr float shapedScale = 1.5F;
constexpr std::size_t mostBlocksInAFrame = 160;
constexpr int blockLevels = std::bit_width(unsigned(reliefBlockSide));

} // namespace

LayerDetail::LayerDetail(const WrinkleLayer& layer, Tile tile, int side,
                         const Shared<TileChart>& chart, Progress& progress)
    : m_relief(layer, tile, side, chart),
      m_blockMeans({side / reliefBlockSide, side / reliefBlockSide}) {
    m_map.scale = std::max(m_relief.loadedSlopes() ? slopeScale(*m_relief.loadedSlopes()) : 0.05F,
                           chart ? shapedScale : 0);
    for (int level = side; level > 0; level /= 2) {
        m_map.levels.emplace_back(level, level, QImage::Format_RGBA8888);
    }
    std::vector<QPoint> blocks(m_blockMeans.texels().size());
    for (int index = 0; index < std::ssize(blocks); ++index) {
        blocks[index] = {index % m_blockMeans.width(), index / m_blockMeans.width()};
    }
    encode(blocks, progress);
}

void LayerDetail::encode(std::span<const QPoint> blocks, Progress& progress) {
    std::vector<DetailRows> levels;
    levels.reserve(m_map.levels.size());
    for (QImage& level : m_map.levels) {
        levels.push_back({level.bits(), level.bytesPerLine()});
    }
    const SlopeMoments bare({reliefBlockSide, reliefBlockSide}, {0, 0, 0, 1});
    std::vector<uchar> bareRow(std::size_t(4) * reliefBlockSide);
    encodeMoments(SlopeMoments({reliefBlockSide, 1}, bare.at(0, 0)), m_map.scale, {bareRow.data()},
                  {});

    parallelFor(blocks.size(), [&](std::size_t index) {
        progress.report(0);
        const QPoint block = blocks[index];
        const std::optional<Raster<ReliefTexel>> relief = m_relief.block(block);
        SlopeMoments moments = relief ? relief->map([](const ReliefTexel& texel) {
            return QVector4D(texel.slope, texel.slope.lengthSquared(), texel.ambientOcclusion);
        })
                                      : SlopeMoments({1, 1}, bare.at(0, 0));
        for (int level = 0; level < blockLevels; ++level) {
            const int side = reliefBlockSide >> level;
            if (relief) {
                moments = level > 0 ? halved(moments) : std::move(moments);
                encodeMoments(moments, m_map.scale, levels[level], block * side);
            }
            for (int y = 0; !relief && y < side; ++y) {
                std::memcpy(levels[level].at(block * side + QPoint(0, y)), bareRow.data(),
                            std::size_t(4) * side);
            }
        }
        m_blockMeans.at(block.x(), block.y()) = moments.at(0, 0);
    });
    SlopeMoments moments = m_blockMeans;
    for (std::size_t level = blockLevels; level < levels.size(); ++level) {
        moments = halved(moments);
        encodeMoments(moments, m_map.scale, levels[level], {});
    }
}

std::optional<std::vector<QRect>> LayerDetail::follow(const WrinkleLayer& layer) {
    const std::vector<QPoint> blocks = m_relief.blocksChangedBy(layer);
    if (blocks.size() > mostBlocksInAFrame) {
        return std::nullopt;
    }
    m_relief.setLayer(layer);
    Progress unwatched;
    encode(blocks, unwatched);
    std::vector<QRect> areas;
    for (const QPoint block : blocks) {
        const QRect area(block * reliefBlockSide, QSize(reliefBlockSide, reliefBlockSide));
        if (!areas.empty() && areas.back().topRight() + QPoint(1, 0) == area.topLeft()) {
            areas.back() |= area;
        } else {
            areas.push_back(area);
        }
    }
    return areas;
}

QSize tintSize(const WrinkleLayer& layer, Tile tile) {
    const Shared<ColourMap> colours = pictureOn(layer.colours, tile);
    const Shared<Mask> occlusion = pictureOn(layer.map(LayerMap::Occlusion), tile);
    return (colours ? colours->size() : QSize(0, 0))
        .expandedTo(occlusion ? occlusion->size() : QSize(0, 0));
}

DetailMap withMipLevels(const QImage& tints) {
    DetailMap map{{tints}};
    while (map.levels.back().size() != QSize(1, 1)) {
        // As if premultiplied, or scaling would weigh the colour by the occlusion.
        QImage level = map.levels.back();
        level.reinterpretAsFormat(QImage::Format_RGBA8888_Premultiplied);
        level = level
                    .scaled(std::max(level.width() / 2, 1), std::max(level.height() / 2, 1),
                            Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                    .convertToFormat(QImage::Format_RGBA8888_Premultiplied);
        level.reinterpretAsFormat(QImage::Format_RGBA8888);
        map.levels.push_back(level);
    }
    return map;
}

QImage encodeTints(const WrinkleLayer& layer, Tile tile, QSize size) {
    const Shared<ColourMap> colours = pictureOn(layer.colours, tile);
    const Shared<Mask> occlusion = pictureOn(layer.map(LayerMap::Occlusion), tile);
    const Shared<Mask> erased = pictureOn(layer.map(LayerMap::Erased), tile);
    QImage tints(size, QImage::Format_RGBA8888);
    const DetailRows rows{tints.bits(), tints.bytesPerLine()};
    parallelRows(size.height(), [&](int y) {
        const float t = texelCentre(y, size.height());
        uchar* out = rows.at({0, y});
        for (int x = 0; x < size.width(); ++x) {
            const float s = texelCentre(x, size.width());
            const float kept = erased ? 1 - erased->sample(s, t) : 1;
            const Colour added = colours ? colours->sample(s, t) * kept : Colour();
            for (int channel = 0; channel < 3; ++channel) {
                *out++ = uchar(std::lrint(byteOfTint(added[channel])));
            }
            *out++ =
                uchar(std::lrint(255 * mix(1.0F, occlusion ? occlusion->sample(s, t) : 1, kept)));
        }
    });
    return tints;
}

} // namespace furrow
