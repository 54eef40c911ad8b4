// Drives the character by marker motion.
#include "model/base/core/phrase.h"
#include "model/character/document/changes.h"
#include "model/rigging/markers/lip_bones.h"
#include "model/rigging/markers/marker_take.h"
#include "model/rigging/operations/marker_operations.h"
#include "widgets/capture/colour/capture_jobs.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"
#include "widgets/controls/operation_controls.h"
#include "widgets/controls/setting_controls.h"
#include "widgets/rigging/panels.h"
#include "widgets/rigging/rig_jobs.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>

namespace furrow {

QWidget* newMarkersPanel(Studio& studio) {
    auto* panel = new QWidget;
    QVBoxLayout& layout = *newColumn(panel);
    addSettingGroup(layout, studio, "markers", "Markers");
    layout.addWidget(newOperationButton(studio, {op::importMarkers,
                                                 [&studio, panel] {
                                                     if (const QString path = chooseFile(
                                                             panel, "Import Markers",
                                                             "Marker motion", markerExtensions());
                                                         !path.isEmpty()) {
                                                         importMarkers(studio, path);
                                                     }
                                                 },
                                                 "Import Markers…"}));
    QLabel* state = newHint();
    layout.addWidget(state);

    layout.addWidget(newHeading("Inner lips"));
    layout.addWidget(newOperationButton(studio, {op::addLipBones}));
    layout.addWidget(newHint(
        "No marker can sit there. Move these bones with the Pose tool, and key them with K."));
    layout.addStretch();

    studio.observe(panel, Change::Rig, [&studio, state] {
        const std::size_t count = studio.character().rig.markerBones.size();
        state->setText(
            count == 0 ? "The first file gives the face a bone for each marker, with its weights."
                       : phrase("The face has %1. Further files drive them by name.",
                                counted(count, "marker bone")));
    });
    return newScrollArea(panel);
}

} // namespace furrow
