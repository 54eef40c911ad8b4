// The export's settings, its preview and its folder.
#include "model/character/document/changes.h"
#include "model/export/operations/export_operations.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/operation_controls.h"
#include "widgets/controls/preset_picker.h"
#include "widgets/controls/setting_controls.h"
#include "widgets/export/export_actions.h"
#include "widgets/export/panels.h"
#include "widgets/studio/export_controller.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QDir>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QScrollArea>
#include <QToolButton>

namespace furrow {
namespace {

/// Greys out what the target decides for itself.
void followExportTarget(Studio& studio, QWidget* panel) {
    studio.observe(panel, Change::Look, [&studio, panel] {
        const ExportOptions options(studio.character().settings);
        const auto enable = [&](std::size_t setting, bool isFree) {
            panel->findChild<QWidget*>(allSettings()[setting].key)
                ->parentWidget()
                ->setEnabled(isFree);
        };
        enable(setting::exportNormals.index, !options.isForEngine());
        enable(setting::exportFormat.index,
               options.target->refusedFormats.size() + 1 <
                   allSettings()[setting::exportFormat.index].options.size());
    });
}

QLayout* newExportFolderRow(Studio& studio, QWidget* panel) {
    auto* path = new QLineEdit;
    path->setReadOnly(true);
    path->setAccessibleName("Export folder");
    path->setPlaceholderText("No folder yet");
    studio.observe(path, Change::Look | Change::ExportFolders, [&studio, path] {
        path->setText(QDir::toNativeSeparators(studio.exports().folder()));
        path->setToolTip(plainTip(
            "Each target has its own folder, which is saved with the project. " + path->text()));
    });
    auto* row = new QHBoxLayout;
    row->addWidget(path, 1);
    row->addWidget(newOperationIcon(studio, "open",
                                    {op::setExportFolder,
                                     [&studio, panel] { chooseExportFolder(studio, panel); },
                                     "Choose the export folder"}));
    return row;
}

} // namespace

QWidget* newExportPanel(Studio& studio) {
    auto* panel = new QWidget;
    QVBoxLayout& layout = *newColumn(panel);
    layout.addWidget(new PresetPicker(studio, PresetKind::Export));
    addSettingGroup(layout, studio, "export", "Export");
    followExportTarget(studio, panel);

    auto* preview = new QCheckBox("Preview in the viewport");
    preview->setAccessibleName("Preview the export");
    preview->setToolTip(plainTip("Shows the maps and masks at their exported size, compressed, "
                                 "with any that are merged, shared or baked."));
    QObject::connect(preview, &QCheckBox::toggled, preview,
                     [&studio](bool on) { studio.exports().setPreviews(on); });
    layout.addWidget(newHeading("Result"));
    layout.addWidget(preview);
    layout.addLayout(newExportFolderRow(studio, panel));
    layout.addWidget(newButton(
        "Export Now",
        "Writes the files listed in Export Files. Ctrl+E does it again, from any workspace.",
        [&studio, panel] { exportAgain(studio, panel); }));
    layout.addStretch();
    studio.exports().watch(panel);
    return newScrollArea(panel);
}

} // namespace furrow
