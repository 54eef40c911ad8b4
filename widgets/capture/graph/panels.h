// The docked panels for the motion graph. Each is defined in the file of its name.
#pragma once

class QWidget;

namespace furrow {

class Studio;

QWidget* newGraphPanel(Studio& studio);

} // namespace furrow
