// Poses bones by dragging them in the viewport.
#pragma once

#include "widgets/tools/gesture.h"

namespace furrow {

Guides boneGuides(const Studio& studio, const Projection& projection);

/// Selects the bone under the pointer; null if there is none. A drag swings it after the pointer,
/// with Shift twists it about itself, and with Ctrl moves it.
std::unique_ptr<Gesture> newPoseGesture(Studio& studio, const Projection& projection,
                                        const Pointer& pointer);

} // namespace furrow
