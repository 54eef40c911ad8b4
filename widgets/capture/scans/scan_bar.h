// The tools and view controls above the scan views.
#pragma once

#include "widgets/studio/studio.h"

#include <QToolBar>

namespace furrow {

QToolBar* newScanBar(Studio& studio);

} // namespace furrow
