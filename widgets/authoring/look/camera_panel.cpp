// Exposure and the lens.
#include "widgets/authoring/look/panels.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/preset_picker.h"
#include "widgets/controls/setting_controls.h"

#include <QBoxLayout>
#include <QPushButton>
#include <QScrollArea>

namespace furrow {

QWidget* newCameraPanel(Studio& studio) {
    auto* panel = new QWidget;
    QVBoxLayout& layout = *newColumn(panel);
    layout.addWidget(new PresetPicker(studio, PresetKind::Camera));
    addSettingGroup(layout, studio, "camera", "Camera");
    addSettingGroup(layout, studio, "focus")
        ->addWidget(newButton("Click to Focus",
                              "Then click the point on the character that is to be sharp.",
                              [&studio] { studio.takeUpTool("focus"); }));
    addSettingGroup(layout, studio, "bloom");
    addSettingGroup(layout, studio, "grain");
    layout.addStretch();
    return newScrollArea(panel);
}

} // namespace furrow
