// The docked panels for skin, eyes, lights and camera. Each is defined in the file of its name.
#pragma once

class QWidget;

namespace furrow {

class Studio;

QWidget* newSkinPanel(Studio& studio);
QWidget* newEyesPanel(Studio& studio);
QWidget* newLightsPanel(Studio& studio);
QWidget* newCameraPanel(Studio& studio);
QWidget* newRenderPanel(Studio& studio);

} // namespace furrow
