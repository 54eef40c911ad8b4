// The docked panels for tracking. Each is defined in the file of its name.
#pragma once

class QWidget;

namespace furrow {

class Studio;

QWidget* newTrackPanel(Studio& studio);
QWidget* newVideoPanel(Studio& studio);
QWidget* newConfidencePanel(Studio& studio);

} // namespace furrow
