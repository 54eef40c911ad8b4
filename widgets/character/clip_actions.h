// Runs the operations that make, import and key clips, and shows their results in the timeline.
#pragma once

#include "widgets/studio/studio.h"

class QWidget;

namespace furrow {

void addEmptyClip(Studio& studio);
/// At the player's time, in a new clip if there is none.
void keyPresentPose(Studio& studio);

/// In the background. The log lists the channels that stayed unmatched.
void importClips(Studio& studio, const QString& path);

void chooseAndImportClips(Studio& studio, QWidget* parent);

} // namespace furrow
