// Progress and Cancel for background work, in the status bar.
#pragma once

#include "widgets/studio/background_work.h"

#include <QWidget>

namespace furrow {

/// Hidden while there is no work.
QWidget* newWorkIndicator(BackgroundWork& work);

} // namespace furrow
