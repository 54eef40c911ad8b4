// Moves the parts that a scan cannot show with the skin that it does.
#pragma once

#include "model/character/stored/character.h"

namespace furrow {

/// `offsets` has those of the skin, of which `isMeasured` are from the scan. Hair cards and eye
/// films get those of the nearest skin, and the lower teeth, gums and tongue the chin's motion.
void moveFollowers(const Character& character, const std::vector<bool>& isMeasured,
                   std::vector<QVector3D>& offsets);

} // namespace furrow
