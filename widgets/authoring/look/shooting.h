// Renders the viewport's scene to files in the background, on a graphics device of its own.
#pragma once

#include "render/shoot.h"
#include "widgets/studio/studio.h"

class QWidget;

namespace furrow {

void renderToFiles(Studio& studio, const Shoot& shoot);

/// Opens a window that shows the face under each light rig.
void showContactSheet(Studio& studio, QWidget* parent);

} // namespace furrow
