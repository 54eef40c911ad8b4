// The docked panels for bones, markers and the rig fit. Each is defined in the file of its name.
#pragma once

class QWidget;

namespace furrow {

class Studio;

QWidget* newRigPanel(Studio& studio);
QWidget* newBonesPanel(Studio& studio);
QWidget* newMarkersPanel(Studio& studio);

} // namespace furrow
