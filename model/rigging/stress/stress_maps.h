// Bakes what a fitted rig lacks of its source into three wrinkle layers: at rest, compressed and
// stretched. After "Fitting Deformation to Bones" in the Digital Ira course.
#pragma once

#include "model/rigging/fit/performance.h"

namespace furrow {

struct StressLayer {
    WrinkleLayer layer; ///< bare if there is nothing to show
    WrinkleZone zone;
};

struct StressMaps {
    std::vector<StressLayer> layers;
    std::set<std::size_t> frames; ///< that were baked
};

/// With the character's `stress` settings, from the performance that its rig was last fitted to.
StressMaps bakeStressMaps(const Character& character, const Performance& performance,
                          Progress& progress);

/// The same, with each scan that has become a shape and wrinkle maps as a frame.
StressMaps bakeStressMapsFromScans(const Character& character, Progress& progress);

/// Layers of the same names get the new maps, and keep what was drawn and painted on them.
void applyStressMaps(Character& character, const StressMaps& maps);

} // namespace furrow
