// The docked panels. Each observes the studio and is defined in the file of its name.
#pragma once

#include "widgets/studio/studio.h"

#include <QWidget>

namespace furrow {

QWidget* newScansPanel(Studio& studio);
QWidget* newPairsPanel(Studio& studio);
QWidget* newOutlinerPanel(Studio& studio);
QWidget* newExpressionsPanel(Studio& studio);
QWidget* newZonesPanel(Studio& studio);
QWidget* newZoneWeightsPanel(Studio& studio);
QWidget* newDriverPanel(Studio& studio);
QWidget* newLayerPanel(Studio& studio);
QWidget* newGeneratePanel(Studio& studio);
QWidget* newTimelinePanel(Studio& studio);
QWidget* newTrackPanel(Studio& studio);
QWidget* newVideoPanel(Studio& studio);
QWidget* newConfidencePanel(Studio& studio);
QWidget* newRigPanel(Studio& studio);
QWidget* newBonesPanel(Studio& studio);
QWidget* newMarkersPanel(Studio& studio);
QWidget* newTexturesPanel(Studio& studio);
QWidget* newComponentsPanel(Studio& studio);
QWidget* newGraphPanel(Studio& studio);
QWidget* newSkinPanel(Studio& studio);
QWidget* newEyesPanel(Studio& studio);
QWidget* newLightsPanel(Studio& studio);
QWidget* newCameraPanel(Studio& studio);
QWidget* newRenderPanel(Studio& studio);
QWidget* newExportPanel(Studio& studio);
QWidget* newExportFilesPanel(Studio& studio);
QWidget* newHistoryPanel(Studio& studio);
QWidget* newMessagesPanel(Studio& studio);

} // namespace furrow
