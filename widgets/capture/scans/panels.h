// The docked panels for scans. Each is defined in the file of its name.
#pragma once

class QWidget;

namespace furrow {

class Studio;

QWidget* newScansPanel(Studio& studio);
QWidget* newPairsPanel(Studio& studio);

} // namespace furrow
