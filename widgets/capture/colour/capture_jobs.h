// Runs the long operations on the animated texture.
#pragma once

#include "widgets/studio/studio.h"

namespace furrow {

/// For the timeline's clip.
void projectTextureFrames(Studio& studio, const QString& folder);
void compressColour(Studio& studio);

} // namespace furrow
