// Bakes a wrinkle layer from a dense sculpt of an expression.
#pragma once

#include "model/base/core/progress.h"
#include "model/character/stored/character.h"

namespace furrow {

struct BakeOptions {
    int side = 2048;
    float reach = 6; ///< how far above and below the skin the sculpt is looked for, in millimetres
    /// The sculpt has the neutral face's pores too, so the skin's normal map is taken away.
    bool holdsBaseDetail = false;
};

struct BakedSculpt {
    WrinkleLayer layer; ///< with slopes and height
    WrinkleZone zone;   ///< where it differs from the skin, driven by the pose
};

/// Reads the sculpt in whichever unit brings it onto the skin, and names the layer after it.
BakedSculpt bakeSculptFile(const Character& character, const QString& path,
                           const BakeOptions& options, Progress& progress);

void addBakedSculpt(Character& character, BakedSculpt baked);

} // namespace furrow
