// Bones for the inner edges of the lips, where no marker can sit. The artist keys them.
#pragma once

#include "model/character/stored/character.h"

namespace furrow {

/// Three on each lip, each a child of the bone that holds its skin, and with a track in each clip
/// of marker motion. Throws if there are no marker bones or no lips, or if they are there already.
void addLipBones(Character& character);

/// At rest from start to end. Else a first key would be held at rest by its neighbouring frames.
void addLipTracks(const Character& character, Clip& clip);

} // namespace furrow
