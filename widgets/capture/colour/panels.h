// The docked panels for the animated texture. Each is defined in the file of its name.
#pragma once

class QWidget;

namespace furrow {

class Studio;

QWidget* newTexturesPanel(Studio& studio);
QWidget* newComponentsPanel(Studio& studio);

} // namespace furrow
