// Runs the wrinkle operations that take a while, and then shows what they made.
#pragma once

#include "model/authoring/wrinkles/map_saving.h"
#include "widgets/studio/studio.h"

namespace furrow {

void autoWrinkle(Studio& studio);
/// For a call that adds zones. The first of them is selected, and its expression played.
void addAndPresentZones(Studio& studio, const Call& call);
void mirrorZone(Studio& studio, ZoneId zone);

void saveMapsOf(Studio& studio, std::size_t layer, SavedMap kind, const QString& path);

} // namespace furrow
