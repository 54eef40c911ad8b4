// Aligning the head to the first frame by hand.
#pragma once

#include "model/base/files/json.h"
#include "model/capture/footage/footage.h"
#include "model/character/stored/character.h"

namespace furrow {

/// Nothing with too few clicks in these cameras.
std::optional<QMatrix4x4> clickedHead(const Character& character, const Footage& footage);

struct Landmark {
    const char* name;
    Index vertex = 0;
};

/// The vertices that the artist is asked to click, in order.
std::vector<Landmark> headLandmarks(const Character& character);

} // namespace furrow
