// A wrinkle layer: the relief and colour that its zones fade in. After Jimenez, Echevarria, Oat and
// Gutierrez, "Practical and Realistic Facial Wrinkles Animation".
#pragma once

#include "model/base/core/colour.h"
#include "model/base/core/term.h"
#include "model/base/images/mask.h"
#include "model/base/mesh/tile.h"
#include "model/character/stored/crease.h"

#include <optional>

namespace furrow {

inline constexpr std::size_t mostLayers = 8;

/// (nx / nz, ny / nz) of a tangent-space normal with green up. Unlike normals, slopes add.
using SlopeMap = Raster<QVector2D>;
/// What is added to the linear albedo.
using ColourMap = Raster<Colour>;

/// A layer's grey maps.
enum class LayerMap {
    Sculpt,    ///< height that brushes have carved; it gives slopes too
    Height,    ///< loaded or baked; it gives slopes only on tiles with no slope map
    Occlusion, ///< 1 is open
    Erased,    ///< how far the brush has taken the loaded maps away
    Softened,  ///< how far it has blurred the slope map
};

inline constexpr std::array<Term<LayerMap>, 5> layerMapKinds{{
    {LayerMap::Sculpt, "sculpt", "Sculpted height"},
    {LayerMap::Height, "height", "Height"},
    {LayerMap::Occlusion, "occlusion", "Occlusion"},
    {LayerMap::Erased, "erased", "Erased"},
    {LayerMap::Softened, "softened", "Softened"},
}};

/// A height map's values span this many millimetres, with the bare skin in the middle.
inline constexpr float heightRange = 16;
inline constexpr float levelHeight = 32768 / Mask::full;

/// The value where a layer has no such map.
inline float blankValue(LayerMap kind) {
    return std::array{levelHeight, levelHeight, 1.0F, 0.0F, 0.0F}[std::size_t(kind)];
}

struct LayerStrengths {
    float slopes = 1;
    float colour = 1;
    float occlusion = 1;
    float height = 1;

    bool operator==(const LayerStrengths&) const = default;
};

/// What auto-wrinkle keeps on a layer that it made, to tell the artist's edits from its own work.
struct LayerOrigin {
    QStringList zones; ///< the origin of each zone that it made; those now gone were removed
    Shared<Creases> retired{Creases()}; ///< its creases that were edited or removed, as they were

    bool operator==(const LayerOrigin&) const = default;
};

/// Its relief is the sum of its slope map, its sculpted height and its creases.
struct WrinkleLayer {
    QString name;
    TileMap<SlopeMap> slopes;
    TileMap<ColourMap> colours;
    std::array<TileMap<Mask>, layerMapKinds.size()> maps;
    Shared<Creases> creases{Creases()};
    LayerStrengths strengths;
    std::optional<LayerOrigin> origin;
    LayerId id = LayerId::minted(name);

    TileMap<Mask>& map(LayerMap kind) { return maps[std::size_t(kind)]; }
    const TileMap<Mask>& map(LayerMap kind) const { return maps[std::size_t(kind)]; }

    bool hasMapOn(Tile tile) const {
        return slopes.contains(tile) || colours.contains(tile) ||
               map(LayerMap::Sculpt).contains(tile) || map(LayerMap::Height).contains(tile) ||
               map(LayerMap::Occlusion).contains(tile);
    }
    bool hasHeight() const {
        return !creases->empty() || !map(LayerMap::Sculpt).empty() ||
               !map(LayerMap::Height).empty();
    }
    /// Any that Erased and Softened act on.
    bool hasLoadedMaps() const {
        return !slopes.empty() || !colours.empty() || !map(LayerMap::Height).empty() ||
               !map(LayerMap::Occlusion).empty();
    }
    bool isBare() const { return !hasHeight() && !hasLoadedMaps(); }

    bool operator==(const WrinkleLayer&) const = default;
};

} // namespace furrow
