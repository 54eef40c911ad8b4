// Changes to whole masks. They work on the skin at rest, and so across seams and tiles.
#pragma once

#include "model/base/core/progress.h"
#include "model/character/stored/character.h"

namespace furrow {

/// A tile without a mask counts as `unpainted` all over, and one that becomes so is dropped.
struct PaintedMasks {
    TileMap<Mask> masks;
    float unpainted = 0;
};

TileMap<Mask> invertedMasks(const Character& character, const PaintedMasks& painted,
                            Progress& progress);
/// Each texel takes the largest value within so many millimetres, or the smallest if negative.
TileMap<Mask> grownMasks(const Character& character, const PaintedMasks& painted, float millimetres,
                         Progress& progress);
/// Each texel takes the value at the same place on the character's other side.
TileMap<Mask> mirroredMasks(const Character& character, const PaintedMasks& painted,
                            Progress& progress);

} // namespace furrow
