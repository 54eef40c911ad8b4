// What differs between two states of a character.
#pragma once

#include "model/character/rig/rig.h"
#include "model/character/stored/character.h"

#include <set>

namespace furrow {

enum class Change {
    Opened = 1 << 0, ///< another character altogether; every other flag is set too
    Geometry = 1 << 1,
    Parts = 1 << 2,
    Controls = 1 << 3, ///< shapes and expressions
    Layers = 1 << 4,
    Zones = 1 << 5,
    Pose = 1 << 6,
    Look = 1 << 7, ///< settings, the probe, the focus and the gaze
    SkinMaps = 1 << 8,
    Clips = 1 << 9,
    Scans = 1 << 10,
    ExportFolders = 1 << 11,
    Rig = 1 << 12,   ///< the fit's source and locks
    Track = 1 << 13, ///< the cameras and the clicks in their first frame
    Basis = 1 << 14, ///< the animated texture's basis and regions
    Graph = 1 << 15,
};
Q_DECLARE_FLAGS(Changes, Change)
Q_DECLARE_OPERATORS_FOR_FLAGS(Changes)

enum class ZoneAspect {
    Masks = 1 << 0,
    Drive = 1 << 1,   ///< its weights, driver, curve and muting
    Display = 1 << 2, ///< its name, layer, colour and redness
};
Q_DECLARE_FLAGS(ZoneAspects, ZoneAspect)
Q_DECLARE_OPERATORS_FOR_FLAGS(ZoneAspects)

enum class LayerAspect {
    Slopes = 1 << 0,
    Colours = 1 << 1,
    Maps = 1 << 2, ///< the grey ones
    CreaseCurves = 1 << 3,
    Display = 1 << 4, ///< its name and strengths
};
Q_DECLARE_FLAGS(LayerAspects, LayerAspect)
Q_DECLARE_OPERATORS_FOR_FLAGS(LayerAspects)

/// Which things have changed. One that has come, gone or moved in its list has changed in every
/// way, and so has everything of a character that was just opened.
struct ChangedItems {
    std::set<PartId> parts;
    std::map<LayerId, LayerAspects> layers;
    std::map<ZoneId, ZoneAspects> zones;
    std::set<ClipId> clips;
    std::set<SkinMap> skinMaps;
    std::set<std::size_t> settings; ///< by index in allSettings()

    bool anyZone(ZoneAspects aspects) const {
        return std::ranges::any_of(
            zones, [aspects](const auto& entry) { return entry.second.testAnyFlags(aspects); });
    }
};

Changes changesBetween(const Character& a, const Character& b);
/// Looks only at the kinds in `changes`.
ChangedItems changedItems(const Character& a, const Character& b, Changes changes);

} // namespace furrow
