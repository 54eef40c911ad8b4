// Times the brush.
#pragma once

#include "model/character/stored/character.h"

namespace furrow {

struct DabTimes {
    double medianMilliseconds = 0;
    double slowestMilliseconds = 0;
    std::size_t medianTexels = 0; ///< under a dab
};

/// Drags a 20 mm brush down the face on a 2K mask, a dab at a time. Each is timed from the ray
/// under the pointer to the new character in the document.
DabTimes measureDabs(Character character, int count);

} // namespace furrow
