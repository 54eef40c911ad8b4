// Adds, changes and removes a layer's creases.
#pragma once

#include "model/character/stored/wrinkle_layer.h"

namespace furrow {

/// Changes a crease, or removes it if none is given. It is the artist's from then on, and
/// auto-wrinkle will not put the old one back.
void replaceCrease(WrinkleLayer& layer, std::size_t index, std::optional<Crease> crease);
/// Returns its index.
std::size_t addCrease(WrinkleLayer& layer, const Crease& crease);

} // namespace furrow
