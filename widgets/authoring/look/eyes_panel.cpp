// The eyes, and the hair cards and mouth that go with them.
#include "model/base/core/phrase.h"
#include "model/character/document/changes.h"
#include "model/character/surface/eyeball.h"
#include "widgets/authoring/look/panels.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/preset_picker.h"
#include "widgets/controls/setting_controls.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>

namespace furrow {
namespace {

QString describeEyes(const Character& character) {
    const std::vector<Eyeball> eyes =
        character.surface ? findEyeballs(character) : std::vector<Eyeball>();
    if (eyes.empty()) {
        return "No eyeballs were found. In the Outliner, give their parts the role Eye.";
    }
    const bool hasTexture = std::ranges::any_of(character.parts, [](const Part& part) {
        return part.role == PartRole::Eye && !part.texture(MapKind::Albedo).tiles.empty();
    });
    return phrase("%1, %2 mm across.%3", counted(eyes.size(), "eyeball"),
                  std::lround(2 * eyes.front().radius),
                  hasTexture ? " Their texture stands in for the colours, fibres and veins below."
                             : "");
}

} // namespace

QWidget* newEyesPanel(Studio& studio) {
    auto* panel = new QWidget;
    QVBoxLayout& layout = *newColumn(panel);
    layout.addWidget(new PresetPicker(studio, PresetKind::Eyes));
    QLabel* found = newHint();
    studio.observe(found, Change::Geometry | Change::Parts,
                   [&studio, found] { found->setText(describeEyes(studio.character())); });
    layout.addWidget(found);
    addSettingGroup(layout, studio, "gaze", "Gaze")
        ->addWidget(newButton("Drag the Gaze",
                              "Then drag in the viewport, and the eyes follow the pointer.",
                              [&studio] { studio.takeUpTool("gaze"); }));
    addSettingGroup(layout, studio, "iris", "Iris");
    addSettingGroup(layout, studio, "sclera", "Sclera");
    addSettingGroup(layout, studio, "eyes", "Surface and light");
    addSettingGroup(layout, studio, "hair", "Lashes and hair");
    addSettingGroup(layout, studio, "mouth", "Mouth");
    layout.addStretch();
    return newScrollArea(panel);
}

} // namespace furrow
