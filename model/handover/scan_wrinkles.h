// What an expression scan adds to the neutral one's skin, as a wrinkle layer's maps and zones.
#pragma once

#include "model/handover/uv_transfer.h"

namespace furrow {

struct ScanWrinkles {
    SheetMap<SlopeMap> slopes;
    SheetMap<ColourMap> colours;
    /// For each vertex, from 0 to 1: how plainly the skin around it wrinkles or changes colour.
    std::vector<float> activity;
};

/// The differences from neutral, less the change in exposure. Sheets with no activity are left out.
ScanWrinkles wrinklesBetween(const UvTransfer& transfer, const std::map<Sheet, SheetMaps>& neutral,
                             const std::map<Sheet, SheetMaps>& expression);

/// Lets two scans share a layer: each keeps the skin where it is the more active.
void mergeWrinkles(ScanWrinkles& into, const ScanWrinkles& other, const UvTransfer& transfer);

/// Up to `most` zones that together cover the activity, all driven by `shape`: for each side's
/// upper and lower face if there is room, else for each side, else one.
std::vector<WrinkleZone> zonesFor(const Character& character, const QString& shape,
                                  std::span<const float> activity, std::size_t most);

} // namespace furrow
