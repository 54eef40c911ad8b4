// Draws hairs for cards that have no texture.
#pragma once

#include "model/character/stored/character.h"

namespace furrow {

/// An albedo with alpha, in the part's own UVs. On each card, tapering strands run from the edge
/// that lies nearest to the skin to the one opposite, as thick and as close as lashes are. It is
/// white: the part's colour tints it.
Texture strandTexture(const Character& character, std::size_t part);

/// Gives the part those strands. It keeps its colour, unless that is too pale for hair.
void growStrands(Character& character, std::size_t part);

} // namespace furrow
