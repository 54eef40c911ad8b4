// Edits to zones that must keep other things in step.
#pragma once

#include "model/base/core/progress.h"
#include "model/character/stored/character.h"

namespace furrow {

/// A zone for the character's other side: its mask, its name and its drivers are all mirrored.
WrinkleZone mirroredZone(const Character& character, const WrinkleZone& zone, Progress& progress);
/// Adds the zone under a free name and in a colour of its own. Returns its index.
std::size_t insertZone(Character& character, WrinkleZone zone);

/// As insertZone(), but it replaces a zone of its name on its layer.
std::size_t putZone(Character& character, WrinkleZone zone);

/// `into` takes the larger mask and the larger weight of the two, and `zone` goes. They must have
/// the same layer and driver.
void mergeZones(Character& character, std::size_t zone, std::size_t into);

/// Mutes all zones but one, for looking at it alone.
void soloZone(Character& character, std::size_t zone);
/// Shows a layer in full on all skin, whatever the pose, for working on its relief.
void revealLayer(Character& character, std::size_t layer);

} // namespace furrow
