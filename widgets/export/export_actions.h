// Exports the open character, in the background.
#pragma once

#include "widgets/studio/studio.h"

namespace furrow {

/// Asks where the chosen target is to go, and keeps that with the project. False if dismissed.
bool chooseExportFolder(Studio& studio, QWidget* parent);
/// With the project's settings, to where that target went last. The first time, it asks where.
void exportAgain(Studio& studio, QWidget* parent);

} // namespace furrow
