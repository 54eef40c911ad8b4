// The docked panels for wrinkle layers and zones. Each is defined in the file of its name.
#pragma once

class QWidget;

namespace furrow {

class Studio;

QWidget* newZonesPanel(Studio& studio);
QWidget* newZoneWeightsPanel(Studio& studio);
QWidget* newDriverPanel(Studio& studio);
QWidget* newLayerPanel(Studio& studio);
QWidget* newGeneratePanel(Studio& studio);

} // namespace furrow
