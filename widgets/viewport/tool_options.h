// The controls of the tool in hand, in the bar above the viewport.
#pragma once

#include "widgets/studio/studio.h"

#include <QToolBar>

namespace furrow {

/// Returns the actions that belong in a menu, which also keeps their shortcuts alive.
QList<QAction*> addToolOptions(QToolBar& bar, Studio& studio);

} // namespace furrow
