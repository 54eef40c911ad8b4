// The strip of tools beside the viewport.
#pragma once

#include "widgets/studio/studio.h"

#include <QToolBar>

namespace furrow {

/// A checkable action whose tooltip names its key.
QAction* addSwitch(QToolBar& bar, const QString& icon, const QString& text, const QKeySequence& key,
                   const QString& tip);

QToolBar* newToolBox(Studio& studio);

/// What the status bar says about the tool in hand.
QString toolHint(const Studio& studio);

} // namespace furrow
