// Fits more zones than there are masks, by letting those that move alike share one.
#pragma once

#include "model/character/stored/character.h"

namespace furrow {

/// The zones in one channel of a mask texture, each with its gain. The gains add up to one, so the
/// channel follows the mean of the zones' weights, by area.
using SharedMask = std::map<std::size_t, float>;

/// For the zones that have a mask on the tile. Pairs are joined by Ward's criterion, on their
/// weights under each expression and shape, until at most `most` are left. Zones of different
/// layers never join, nor do those that act by vertex, so more may be left.
std::vector<SharedMask> shareMasks(const Character& character, Tile tile, std::size_t most);

} // namespace furrow
