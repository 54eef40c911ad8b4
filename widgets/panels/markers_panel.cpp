// Drives the character by marker motion.
#include "model/markers/lip_bones.h"
#include "model/markers/marker_take.h"
#include "widgets/capture/capture_jobs.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"
#include "widgets/controls/setting_controls.h"
#include "widgets/panels/panels.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>

namespace furrow {

QWidget* newMarkersPanel(Studio& studio) {
    auto* panel = new QWidget;
    QVBoxLayout& layout = *newColumn(panel);
    addSettingGroup(layout, studio, "markers", "Markers");
    layout.addWidget(
        newButton("Import Markers…", "Makes a clip from a C3D or TRC file.", [&studio, panel] {
            if (const QString path =
                    chooseFile(panel, "Import Markers", "Marker motion", markerExtensions());
                !path.isEmpty()) {
                importMarkers(studio, path);
            }
        }));
    QLabel* state = newHint();
    layout.addWidget(state);

    layout.addWidget(newHeading("Inner lips"));
    QPushButton* lips =
        newButton("Add Lip Bones", "Adds three bones to the inner edge of each lip.",
                  [&studio] { studio.edit("Add Lip Bones", addLipBones); });
    layout.addWidget(lips);
    layout.addWidget(newHint(
        "No marker can sit there. Move these bones with the Pose tool, and key them with K."));
    layout.addStretch();

    studio.observe(panel, Change::Rig, [&studio, state, lips] {
        const std::size_t count = studio.character().rig.markerBones.size();
        state->setText(
            count == 0 ? "The first file gives the face a bone for each marker, with its weights."
                       : phrase("The face has %1. Further files drive them by name.",
                                counted(count, "marker bone")));
        lips->setEnabled(count > 0);
    });
    return newScrollArea(panel);
}

} // namespace furrow
