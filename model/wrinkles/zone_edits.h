// Edits to zones and creases that must keep other things in step.
#pragma once

#include "model/character/character.h"
#include "model/core/progress.h"

namespace furrow {

/// Changes a crease, or removes it if none is given. It is the artist's from then on, and
/// auto-wrinkle will not put the old one back.
void replaceCrease(WrinkleLayer& layer, std::size_t index, std::optional<Crease> crease);
/// Returns its index.
std::size_t addCrease(WrinkleLayer& layer, const Crease& crease);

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
