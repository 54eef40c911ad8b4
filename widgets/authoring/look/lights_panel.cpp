// The lights and the environment.
#include "model/authoring/operations/look_operations.h"
#include "model/character/document/changes.h"
#include "model/character/stored/catalogue.h"
#include "widgets/authoring/look/panels.h"
#include "widgets/authoring/look/shooting.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_slot.h"
#include "widgets/controls/preset_picker.h"
#include "widgets/controls/setting_controls.h"

#include <QBoxLayout>
#include <QPushButton>
#include <QScrollArea>

namespace furrow {

QWidget* newLightsPanel(Studio& studio) {
    auto* panel = new QWidget;
    QVBoxLayout& layout = *newColumn(panel);
    layout.addWidget(new PresetPicker(studio, PresetKind::Lights));
    layout.addWidget(newButton("Contact Sheet", "Shows the face under all light rigs at once.",
                               [&studio, panel] { showContactSheet(studio, panel); }));
    addSettingGroup(layout, studio, "lighting", "All lights");

    auto* probe = new FileSlot(
        "Light Probe",
        "A latitude-longitude .hdr or .exr picture, used in place of the built-in surroundings.",
        [&studio](const QString& path) { studio.run(op::loadProbe(path)); },
        [&studio] { studio.run(op::removeProbe()); });
    addSettingGroup(layout, studio, "environment")->insertWidget(0, newLabelledRow("Probe", probe));
    auto* builtIn = panel->findChild<QWidget*>(allSettings()[setting::environmentKind.index].key);
    studio.observe(probe, Change::Look, [&studio, probe, builtIn] {
        probe->setTexture(studio.character().probe);
        builtIn->setEnabled(studio.character().probe.tiles.empty());
    });

    for (const setting::LightSettings& light : setting::lights) {
        addSettingGroup(layout, studio, allSettings()[light.enabled.index].group());
    }
    layout.addStretch();
    return newScrollArea(panel);
}

} // namespace furrow
