// Where a zone shows, and in which pose.
#pragma once

#include "model/character/stored/character.h"

namespace furrow {

struct WeightedMasks {
    TileMap<Mask> masks;
    float weight = 1;
};

/// The masks that add up to where a zone shows: its own, or a shape driver's face parts.
std::vector<WeightedMasks> masksShowing(const Character& character, const WrinkleZone& zone);

/// The pose that shows a zone best: the expression or shape that drives it most, or its joint
/// fully bent. Nothing if nothing drives it.
std::optional<Pose> poseThatDrives(const Character& character, const WrinkleZone& zone);

} // namespace furrow
