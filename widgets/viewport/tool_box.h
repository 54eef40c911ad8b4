// The strip of tools beside the viewport.
#pragma once

#include "widgets/studio/studio.h"

#include <QToolBar>

namespace furrow {

QToolBar* newToolBox(Studio& studio);

/// What the status bar says about the tool in hand.
QString toolHint(const Studio& studio);

} // namespace furrow
