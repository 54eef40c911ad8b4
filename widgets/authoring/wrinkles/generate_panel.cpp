// Auto-wrinkle's controls, and baking from a sculpt.
#include "model/authoring/operations/generate_operations.h"
#include "model/authoring/wrinkles/sculpt_bake.h"
#include "model/import/meshes/mesh_file.h"
#include "widgets/authoring/wrinkles/panels.h"
#include "widgets/authoring/wrinkles/wrinkle_jobs.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"
#include "widgets/controls/number_slider.h"
#include "widgets/controls/operation_controls.h"
#include "widgets/controls/setting_controls.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>

namespace furrow {

QWidget* newGeneratePanel(Studio& studio) {
    auto* panel = new QWidget;
    QVBoxLayout* layout = newColumn(panel);
    addSettingGroup(*layout, studio, "auto_wrinkle", "Auto-wrinkle");
    layout->addWidget(newOperationButton(
        studio, {op::autoWrinkle, [&studio] { autoWrinkle(studio); }, "Grow Wrinkles"}));

    layout->addWidget(newHeading("From a sculpt"));
    layout->addWidget(newHint("Pose the character as the sculpt is, then bake."));
    auto* reach = new NumberSlider("Reach", {0.5F, heightRange / 2, 1, "mm"}, BakeOptions().reach,
                                   "How far above and below the skin the sculpt is looked for.");
    auto* lessBase = new QCheckBox("It has the base map's pores too");
    lessBase->setToolTip(plainTip(
        "Takes the skin's normal map away from the bake, so that its detail is not doubled."));
    layout->addWidget(reach);
    layout->addWidget(lessBase);
    layout->addWidget(newOperationButton(
        studio, {op::bakeSculpt,
                 [=, &studio] {
                     if (const QString path =
                             chooseFile(panel, "Bake a Sculpt", "Meshes", meshExtensions());
                         !path.isEmpty()) {
                         addAndPresentZones(
                             studio, op::bakeSculpt(path, reach->value(), lessBase->isChecked()));
                     }
                 },
                 "Bake a Sculpt…"}));
    layout->addStretch();
    return newScrollArea(panel);
}

} // namespace furrow
