// What the Track panel does with files and with the result.
#pragma once

#include "widgets/studio/studio.h"

namespace furrow {

void chooseCameras(Studio& studio, const QString& path);

/// Whether a JSON file is meant as a cameras file, right or wrong.
bool isCamerasFile(const QString& path);

/// On a queue of its own, so that the artist can work and save meanwhile.
void trackFootage(Studio& studio);

/// These need a tracked clip.
void exportTrackedClip(Studio& studio, const QString& folder);
void rigTrackedClip(Studio& studio);

} // namespace furrow
