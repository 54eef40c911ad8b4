// From markers and video to a compressed performance. Each runs in the background, and is one undo
// step.
#pragma once

#include "widgets/studio/studio.h"

namespace furrow {

void importMarkers(Studio& studio, const QString& path);

/// These are for the timeline's clip. Frames that find no clip get one.
void loadTextureFrames(Studio& studio, const QString& path);
void projectTextureFrames(Studio& studio, const QString& folder);

void compressColour(Studio& studio);

} // namespace furrow
