// Sets up each kind of driver with layers, zones and creases, so that it shows at once.
#pragma once

#include "model/authoring/generate/auto_wrinkle.h"

namespace furrow {

/// These are slow, and throw if the character gives them nothing to go on.

/// A layer for one shape or expression, masked by the face parts.
std::vector<GeneratedLayer> shapeLayer(const Character& character, ControlId control,
                                       Progress& progress);
/// A layer for the character's present pose of the bones, masked by the skin weights.
std::vector<GeneratedLayer> referencePoseLayer(const Character& character, Progress& progress);
/// A hinge's inner zone, or a ball joint's four.
std::vector<GeneratedLayer> jointLayer(const Character& character, std::size_t bone,
                                       DriverKind kind, Progress& progress);
/// A layer that shows where skin is compressed, and one for where it is stretched.
std::vector<GeneratedLayer> strainLayers(const Character& character, Progress& progress);

/// As the artist's own, which auto-wrinkle leaves alone.
void addLayers(Character& character, const std::vector<GeneratedLayer>& layers);

/// Unless the character has face parts, gives it the quarters of its face, which sum to one.
void ensureFaceParts(Character& character);

} // namespace furrow
