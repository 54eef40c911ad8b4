// The sample's colour, gloss, wrinkles and zones, all painted as functions of position on the head.
#pragma once

#include "model/character/stored/character.h"

namespace furrow::sample {

/// Gives a character that has the sample's mesh all of these.
void paintSkin(Character& character);

} // namespace furrow::sample
