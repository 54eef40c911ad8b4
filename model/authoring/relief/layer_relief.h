// Adds up a layer's slope map, sculpted height and creases on one tile.
#pragma once

#include "model/authoring/relief/crease_field.h"
#include "model/authoring/relief/tile_chart.h"

#include <QRect>

namespace furrow {

/// The side of the maps that creases and sculpted height give.
inline constexpr int reliefSide = 2048;

struct ReliefTexel {
    QVector2D slope;
    float height = 0;           ///< in millimetres
    float ambientOcclusion = 1; ///< 0 in the depth of a crease
};

/// False if the layer surely has nothing on the tile. It is quick, and errs towards true.
bool mayShowOn(const Character& character, const WrinkleLayer& layer, Tile tile);
/// The side at which a layer keeps all its detail on a tile: a power of two.
int naturalSide(const WrinkleLayer& layer, Tile tile);
/// Whether the layer's relief on the tile depends on where the texels lie.
bool needsChart(const WrinkleLayer& layer, Tile tile);
/// Whether its slopes on the tile are those of its slope map, if any, with nothing done to them.
bool isAsLoaded(const WrinkleLayer& layer, Tile tile);

class LayerRelief {
public:
    /// `chart` has the same side, and may be null unless needsChart().
    LayerRelief(const WrinkleLayer& layer, Tile tile, int side, Shared<TileChart> chart);

    /// The slope map at this side; null if there is none.
    const Shared<SlopeMap>& loadedSlopes() const { return m_slopes; }

    /// The blocks that would differ with `layer`, which has the same slope map.
    std::vector<QPoint> blocksChangedBy(const WrinkleLayer& layer) const;
    void setLayer(const WrinkleLayer& layer);

    /// Nothing if the block is bare skin.
    std::optional<Raster<ReliefTexel>> block(QPoint block) const;
    /// Nothing if all is bare skin.
    std::optional<Raster<ReliefTexel>> whole() const;

private:
    float mapAt(LayerMap kind, int x, int y) const;
    bool isPainted(LayerMap kind, QPoint block) const;
    /// What `sample` reads at a texel, as the brushes have softened and erased it.
    template <class Sample>
    auto retouched(int x, int y, const Sample& sample) const;
    float loadedHeightAt(int x, int y) const;
    ReliefTexel loadedAt(int x, int y) const;
    Raster<CreaseRelief> heightsAround(QRect area) const;
    void addHeights(QRect area, Raster<ReliefTexel>& relief) const;

    Tile m_tile;
    int m_side;
    Shared<TileChart> m_chart;
    Shared<SlopeMap> m_slopes;
    Shared<Raster<float>> m_cavity; ///< of m_slopes
    Shared<Creases> m_creases;
    CreaseField m_field;
    std::array<Shared<Mask>, layerMapKinds.size()> m_maps;
};

/// A layer's whole relief on a tile, at its natural side or at `side`.
std::optional<Raster<ReliefTexel>> reliefOf(const Character& character, const WrinkleLayer& layer,
                                            Tile tile, std::optional<int> side = {});

} // namespace furrow
