// Searchable lists of the window's commands.
#pragma once

#include "widgets/studio/studio.h"

class QMainWindow;

namespace furrow {

/// Type, and Enter runs the first match.
void showCommandPalette(QMainWindow& window, Studio& studio);
/// The commands that have keys, and what the mouse does.
void showShortcuts(QMainWindow& window);

} // namespace furrow
