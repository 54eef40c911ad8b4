// Sorts parts into texture sets, so that no two parts of a set claim the same texels.
#pragma once

#include "model/character/stored/character.h"

namespace furrow {

/// The face, taken to be the skin part with most vertices in the head, gets set 0. Each other part
/// joins the first set whose UVs it does not overlap.
void assignTextureSets(Character& character);

} // namespace furrow
