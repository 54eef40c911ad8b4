// The character that opens when nothing is named. It is made entirely by code.
#pragma once

#include "model/character/stored/character.h"

namespace furrow {

/// A bust with six expressions, one wrinkle layer, and the eight zones and weights of Table 1.1 in
/// Jimenez and others, "Practical and Realistic Facial Wrinkles Animation".
Character sampleCharacter();

} // namespace furrow
