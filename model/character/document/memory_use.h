// How much memory an undo step costs.
#pragma once

#include "model/character/stored/character.h"

namespace furrow {

/// About how many bytes of bulk data `character` holds that `other` does not share.
std::size_t bytesNotShared(const Character& character, const Character& other);

} // namespace furrow
