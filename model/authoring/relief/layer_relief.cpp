#include "model/authoring/relief/layer_relief.h"

#include "model/authoring/relief/detail_map.h"
#include "model/base/core/parallel.h"
#include "model/base/core/random.h"

#include <bit>

namespace furrow {
namespace {

/// Creases are looked up once for each square of this many texels. Three span a block and its rim.
constexpr int creaseCellSide = (reliefBlockSide + 2) / 3;

QRect areaOf(QPoint block) {
    return {block * reliefBlockSide, QSize(reliefBlockSide, reliefBlockSide)};
}

/// The texels of a mask that filtering reads for a block and its rim.
QRect areaInMask(QPoint block, int side, QSize mask) {
    const QRectF area = areaOf(block).adjusted(-1, -1, 1, 1);
    const double across = double(mask.width()) / side;
    const double down = double(mask.height()) / side;
    return QRectF(area.x() * across - 1, area.y() * down - 1, area.width() * across + 2,
                  area.height() * down + 2)
               .toAlignedRect() &
           QRect({}, mask);
}

/// Both versions of each crease that is not the same in both lists.
Creases differing(std::span<const Crease> a, std::span<const Crease> b) {
    Creases found;
    for (const auto& [these, others] : {std::pair(a, b), std::pair(b, a)}) {
        std::ranges::copy_if(these, std::back_inserter(found),
                             [&, among = others](const Crease& crease) {
                                 return std::ranges::find(among, crease) == among.end();
                             });
    }
    return found;
}

} // namespace

bool needsChart(const WrinkleLayer& layer, Tile tile) {
    return !layer.creases->empty() || layer.map(LayerMap::Sculpt).contains(tile) ||
           (layer.map(LayerMap::Height).contains(tile) && !layer.slopes.contains(tile));
}

bool isAsLoaded(const WrinkleLayer& layer, Tile tile) {
    return !needsChart(layer, tile) && !layer.map(LayerMap::Erased).contains(tile) &&
           !layer.map(LayerMap::Softened).contains(tile);
}

int naturalSide(const WrinkleLayer& layer, Tile tile) {
    QSize size(reliefBlockSide, reliefBlockSide);
    if (needsChart(layer, tile)) {
        size = {reliefSide, reliefSide};
    }
    if (const Shared<SlopeMap> slopes = pictureOn(layer.slopes, tile)) {
        size = size.expandedTo(slopes->size());
    }
    if (const Shared<Mask> height = pictureOn(layer.map(LayerMap::Height), tile)) {
        size = size.expandedTo(height->size());
    }
    return int(std::bit_ceil(unsigned(std::max(size.width(), size.height()))));
}

LayerRelief::LayerRelief(const WrinkleLayer& layer, Tile tile, int side, Shared<TileChart> chart)
    : m_tile(tile), m_side(side), m_chart(std::move(chart)),
      m_slopes(pictureOn(layer.slopes, tile)) {
    if (m_slopes && m_slopes->size() != QSize(side, side)) {
        m_slopes = Shared(m_slopes->resized({side, side}));
    }
    if (m_slopes) {
        m_cavity = Shared(cavityOf(*m_slopes));
    }
    setLayer(layer);
}

void LayerRelief::setLayer(const WrinkleLayer& layer) {
    if (!std::exchange(m_creases, layer.creases).is(layer.creases)) {
        m_field = CreaseField(*m_creases);
    }
    for (const auto& kind : layerMapKinds) {
        m_maps[std::size_t(kind.value)] = pictureOn(layer.map(kind.value), m_tile);
    }
}

std::vector<QPoint> LayerRelief::blocksChangedBy(const WrinkleLayer& layer) const {
    const CreaseField changed(m_creases.is(layer.creases) ? Creases()
                                                          : differing(*m_creases, *layer.creases));
    std::vector<std::pair<Mask, Mask>> repainted;
    for (const auto& kind : layerMapKinds) {
        const Shared<Mask>& before = m_maps[std::size_t(kind.value)];
        if (const Shared<Mask> now = pictureOn(layer.map(kind.value), m_tile); !now.is(before)) {
            const Mask blank((now ? now : before)->size(), blankValue(kind.value));
            repainted.emplace_back(before ? *before : blank, now ? *now : blank);
        }
    }
    std::vector<QPoint> blocks;
    const int count = m_side / reliefBlockSide;
    for (int index = 0; index < count * count; ++index) {
        const QPoint block(index % count, index / count);
        const auto differs = [&](const std::pair<Mask, Mask>& masks) {
            return !masks.first.equalsIn(masks.second,
                                         areaInMask(block, m_side, masks.first.size()));
        };
        if ((m_chart && changed.reaches(m_chart->boundsOf(block))) ||
            std::ranges::any_of(repainted, differs)) {
            blocks.push_back(block);
        }
    }
    return blocks;
}

float LayerRelief::mapAt(LayerMap kind, int x, int y) const {
    const Shared<Mask>& mask = m_maps[std::size_t(kind)];
    return mask ? mask->sample(texelCentre(x, m_side), texelCentre(y, m_side)) : blankValue(kind);
}

bool LayerRelief::isPainted(LayerMap kind, QPoint block) const {
    const Shared<Mask>& mask = m_maps[std::size_t(kind)];
    return mask && !mask->equalsIn(Mask(mask->size(), blankValue(kind)),
                                   areaInMask(block, m_side, mask->size()));
}

template <class Sample>
auto LayerRelief::retouched(int x, int y, const Sample& sample) const {
    constexpr int taps = 24;
    const QVector2D st(texelCentre(x, m_side), texelCentre(y, m_side));
    const float radius = mapAt(LayerMap::Softened, x, y) / 160;
    auto value = sample(st);
    for (int tap = 0; radius > 0 && tap < taps; ++tap) {
        value = mix(value, sample(st + spiralPoint(tap, taps) * radius), 1 / float(tap + 2));
    }
    return value * (1 - mapAt(LayerMap::Erased, x, y));
}

float LayerRelief::loadedHeightAt(int x, int y) const {
    const Shared<Mask>& heights = m_maps[std::size_t(LayerMap::Height)];
    return heights
               ? retouched(x, y,
                           [&](QVector2D st) {
                               return (heights->sample(st.x(), st.y()) - levelHeight) * heightRange;
                           })
               : 0;
}

ReliefTexel LayerRelief::loadedAt(int x, int y) const {
    const float kept = (1 - mapAt(LayerMap::Erased, x, y)) * (1 - mapAt(LayerMap::Softened, x, y));
    const QVector2D slope = kept == 1 ? m_slopes->at(x, y) : retouched(x, y, [this](QVector2D st) {
        return m_slopes->sample(st.x(), st.y());
    });
    return {slope, loadedHeightAt(x, y), mix(1.0F, m_cavity->at(x, y), kept)};
}

Raster<CreaseRelief> LayerRelief::heightsAround(QRect area) const {
    const QRect rim = area.adjusted(-1, -1, 1, 1);
    const Surface& surface = m_chart->surface();
    Raster<CreaseRelief> heights(rim.size());
    std::vector<CreasePoint> points;
    std::vector<QPoint> texels;
    for (int cell = 0; cell < 9; ++cell) {
        points.clear();
        texels.clear();
        for (int i = 0; i < creaseCellSide * creaseCellSide; ++i) {
            const QPoint local = QPoint(cell % 3, cell / 3) * creaseCellSide +
                                 QPoint(i % creaseCellSide, i / creaseCellSide);
            const QPoint at = rim.topLeft() + local;
            if (const TriangleTexels* owner = m_chart->texels().ownerOf(
                    std::clamp(at.x(), 0, m_side - 1), std::clamp(at.y(), 0, m_side - 1))) {
                const SurfacePoint point{owner->triangle, owner->layout.weightsAt(at.x(), at.y())};
                points.push_back(
                    {restPositionAt(surface, point), restNormalAt(surface, point.inside())});
                texels.push_back(local);
            }
        }
        const std::vector<CreaseRelief> relief = m_field.reliefAt(points);
        for (std::size_t i = 0; i < texels.size(); ++i) {
            const QPoint at = rim.topLeft() + texels[i];
            const float carved =
                (mapAt(LayerMap::Sculpt, at.x(), at.y()) - levelHeight) * heightRange +
                (m_slopes ? 0 : loadedHeightAt(at.x(), at.y()));
            heights.at(texels[i].x(), texels[i].y()) = {relief[i].height + carved,
                                                        relief[i].ambientOcclusion *
                                                            (1 - 0.5F * saturate(-carved))};
        }
    }
    return heights;
}

void LayerRelief::addHeights(QRect area, Raster<ReliefTexel>& relief) const {
    const Raster<CreaseRelief> heights = heightsAround(area);
    const TexelMap& map = m_chart->texels();
    for (int y = 0; y < area.height(); ++y) {
        for (int x = 0; x < area.width(); ++x) {
            const QPoint at = area.topLeft() + QPoint(x, y);
            if (map.ownerOf(at.x(), at.y()) == nullptr) {
                continue;
            }
            const CreaseRelief here = heights.at(x + 1, y + 1);
            const auto beside = [&](int dx, int dy) {
                const bool isSkin = map.ownerOf(std::clamp(at.x() + dx, 0, m_side - 1),
                                                std::clamp(at.y() + dy, 0, m_side - 1)) != nullptr;
                return isSkin ? heights.at(x + 1 + dx, y + 1 + dy).height : here.height;
            };
            ReliefTexel& texel = relief.at(x, y);
            texel.height += here.height;
            texel.ambientOcclusion *= here.ambientOcclusion;
            if (const QVector2D rise(beside(1, 0) - beside(-1, 0), beside(0, 1) - beside(0, -1));
                !rise.isNull()) {
                texel.slope += m_chart->slopeOfRise(at, rise / 2);
            }
        }
    }
}

std::optional<Raster<ReliefTexel>> LayerRelief::block(QPoint block) const {
    const bool isLoaded = bool(m_slopes);
    const bool isShaped = m_chart && (m_field.reaches(m_chart->boundsOf(block)) ||
                                      isPainted(LayerMap::Sculpt, block) ||
                                      (!isLoaded && m_maps[std::size_t(LayerMap::Height)]));
    if (!isLoaded && !isShaped) {
        return std::nullopt;
    }
    const QRect area = areaOf(block);
    Raster<ReliefTexel> relief(area.size());
    for (int y = 0; isLoaded && y < area.height(); ++y) {
        for (int x = 0; x < area.width(); ++x) {
            relief.at(x, y) = loadedAt(area.x() + x, area.y() + y);
        }
    }
    if (isShaped) {
        addHeights(area, relief);
    }
    return relief;
}

std::optional<Raster<ReliefTexel>> LayerRelief::whole() const {
    Raster<ReliefTexel> relief({m_side, m_side});
    std::atomic<bool> hasAny = false;
    const int count = m_side / reliefBlockSide;
    parallelRows(count * count, [&](int index) {
        const QPoint place(index % count, index / count);
        if (const std::optional<Raster<ReliefTexel>> part = block(place)) {
            relief.paste(*part, place * reliefBlockSide);
            hasAny = true;
        }
    });
    return hasAny ? std::optional(std::move(relief)) : std::nullopt;
}

std::optional<Raster<ReliefTexel>> reliefOf(const Character& character, const WrinkleLayer& layer,
                                            Tile tile, std::optional<int> side) {
    if (!mayShowOn(character, layer, tile)) {
        return std::nullopt;
    }
    const int chosen = side.value_or(naturalSide(layer, tile));
    return LayerRelief(layer, tile, chosen,
                       needsChart(layer, tile) ? Shared(TileChart(character, tile, chosen))
                                               : Shared<TileChart>())
        .whole();
}

bool mayShowOn(const Character& character, const WrinkleLayer& layer, Tile tile) {
    if (layer.hasMapOn(tile) || layer.creases->empty()) {
        return layer.hasMapOn(tile);
    }
    Bounds skin;
    for (const Patch& patch : character.skinPatches(tile)) {
        for (const SurfaceVertex& vertex : character.surface->verticesOf(patch)) {
            skin.add(character.mesh().positions[vertex.source]);
        }
    }
    return std::ranges::any_of(*layer.creases, [&](const Crease& crease) {
        return std::ranges::any_of(crease.points, [&](const CreasePoint& point) {
            return skin.distanceTo(point.position) < creaseReach * crease.width;
        });
    });
}

} // namespace furrow
