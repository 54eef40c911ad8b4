#include "widgets/controls/preset_picker.h"

#include "model/authoring/operations/look_operations.h"
#include "model/base/core/error.h"
#include "model/base/files/file_access.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"

#include <QBoxLayout>
#include <QInputDialog>
#include <QMenu>
#include <QMessageBox>
#include <QPushButton>
#include <QStandardPaths>
#include <QToolButton>

namespace furrow {
namespace {

QString presetPath(const QString& name) {
    return QDir(PresetPicker::folder()).filePath(safeFileName(name) + '.' + presetExtension);
}

} // namespace

PresetPicker::PresetPicker(Studio& studio, PresetKind kind) : m_studio(studio), m_kind(kind) {
    QPushButton* button = newButton(kind == PresetKind::Lights ? "Light Rigs" : "Presets",
                                    "Sets several of the controls below at once.", {});
    auto* menu = new QMenu(button);
    button->setMenu(menu);
    connect(menu, &QMenu::aboutToShow, this, [this, menu] { fill(*menu); });

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(button, 1);
    layout->addWidget(newIconButton("save", "Save preset",
                                    "Saves this panel's settings as a preset of your own.",
                                    [this] { askAndSave(); }));
    layout->addWidget(
        newIconButton("open", "Load preset", "Applies a preset file from anywhere.", [this] {
            if (const QString path =
                    chooseFile(this, "Load a Preset", "Furrow presets", {presetExtension});
                !path.isEmpty()) {
                m_studio.run(op::applyPreset(path));
            }
        }));
}

QString PresetPicker::folder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/presets";
}

void PresetPicker::fill(QMenu& menu) {
    const auto offer = [&](const Preset& preset, const QString& source) {
        if (preset.kind == m_kind) {
            menu.addAction(asMenuText(preset.name), this,
                           [this, source] { m_studio.run(op::applyPreset(source)); });
        }
    };
    menu.clear();
    for (const Preset& preset : builtInPresets()) {
        offer(preset, preset.name);
    }
    menu.addSeparator();
    for (const QFileInfo& file :
         QDir(folder()).entryInfoList({QString("*.") + presetExtension}, QDir::Files)) {
        try {
            offer(readPreset(file.filePath()), file.filePath());
        } catch (const Error& error) {
            m_studio.messages().post(Severity::Warning, error.message());
        }
    }
}

void PresetPicker::askAndSave() {
    const QString name = QInputDialog::getText(this, "Save a Preset", "Name:").simplified();
    if (!name.isEmpty() &&
        (!QFileInfo::exists(presetPath(name)) ||
         QMessageBox::question(this, "Save a Preset", "A preset has this name. Replace it?") ==
             QMessageBox::Yes)) {
        saveAs(name);
    }
}

void PresetPicker::saveAs(const QString& name) {
    try {
        QDir().mkpath(folder());
        writePreset(capturePreset(m_studio.character(), m_kind, name), presetPath(name));
        m_studio.messages().post(
            Severity::Note,
            phrase("Saved the preset as %1.", QDir::toNativeSeparators(presetPath(name))));
    } catch (const Error& error) {
        m_studio.messages().post(Severity::Failure, error.message());
    }
}

} // namespace furrow
