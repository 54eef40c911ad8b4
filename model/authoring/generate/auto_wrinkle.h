// Gives a character wrinkles from nothing but its shapes and its skeleton.
#pragma once

#include "model/base/core/progress.h"
#include "model/character/stored/character.h"

namespace furrow {

/// The side of generated masks, which are smooth.
inline constexpr int generatedMaskSide = 512;

struct GeneratedLayer {
    QString name;
    Creases creases;
    std::vector<WrinkleZone> zones;
};

/// The slow part. The result follows the "auto_wrinkle" settings, and fits beside the layers and
/// zones that the artist made. Throws if nothing squeezes the skin.
std::vector<GeneratedLayer> generateWrinkles(const Character& character, Progress& progress);

/// Replaces what an earlier run made. Zones and creases that the artist has since edited stay as
/// they are, those that were removed stay away, and painted height and loaded maps are untouched.
void applyWrinkles(Character& character, const std::vector<GeneratedLayer>& generated);

} // namespace furrow
