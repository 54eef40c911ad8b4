// Runs the rig's long operations, and shows their progress and results.
#pragma once

#include "widgets/studio/studio.h"

namespace furrow {

inline constexpr const char* fitSeries = "rig fit";

/// Cancelling keeps the best rig so far.
void fitBones(Studio& studio);
void bakeStress(Studio& studio);
void importMarkers(Studio& studio, const QString& path);
/// Of the rig's source. A source mesh stays.
void chooseAnimation(Studio& studio, const QString& path);

} // namespace furrow
