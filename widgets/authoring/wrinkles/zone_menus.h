// The menus of the Zones panel.
#pragma once

#include "widgets/studio/studio.h"

class QMenu;

namespace furrow {

/// Loads maps for the selected layer, and masks for zones.
QMenu* newLoadMenu(Studio& studio, QWidget* parent);
/// Adds layers, among them one set up for each kind of driver.
QMenu* newLayerMenu(Studio& studio, QWidget* parent);
/// Mirrors, merges, moves and removes what is selected. It is filled each time that it opens.
QMenu* newSelectionMenu(Studio& studio, QWidget* parent);

} // namespace furrow
