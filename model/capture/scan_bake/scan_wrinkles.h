// What an expression scan adds to the neutral one's skin, as a wrinkle layer's maps and zones.
#pragma once

#include "model/capture/scan_bake/uv_transfer.h"

namespace furrow {

struct ScanWrinkles {
    TileMap<SlopeMap> slopes;
    TileMap<ColourMap> colours;
    /// For each vertex, from 0 to 1: how plainly the skin around it wrinkles or changes colour.
    std::vector<float> activity;
};

/// The differences from neutral, less the change in exposure. Tiles with no activity are left out.
ScanWrinkles wrinklesBetween(const UvTransfer& transfer, const std::map<Tile, TileMaps>& neutral,
                             const std::map<Tile, TileMaps>& expression);

/// Lets two scans share a layer: each keeps the skin where it is the more active.
void mergeWrinkles(ScanWrinkles& into, const ScanWrinkles& other, const UvTransfer& transfer);

/// Up to `most` zones that together cover the activity, all driven by `shape`: for each side's
/// upper and lower face if there is room, else for each side, else one.
std::vector<WrinkleZone> zonesFor(const Character& character, const Shape& shape,
                                  std::span<const float> activity, std::size_t most);

} // namespace furrow
