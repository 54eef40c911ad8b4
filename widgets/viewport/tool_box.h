// The strip of tools beside the viewport.
#pragma once

#include "widgets/studio/studio.h"

#include <QToolBar>

namespace furrow {

/// Each action's object name is its tool's name.
QToolBar* newToolBox(Studio& studio);

/// What the status bar says about the tool in hand.
QString toolHint(const Studio& studio);

} // namespace furrow
