#include "widgets/export/export_actions.h"

#include "model/core/error.h"
#include "widgets/controls/file_choice.h"

namespace furrow {

bool chooseExportFolder(Studio& studio, QWidget* parent) {
    const ChoiceOption& target = optionOf(studio.character().settings[setting::exportTarget]);
    const QString folder = chooseFolder(parent, phrase("A Folder for the %1 Export", target.label));
    return !folder.isEmpty() && studio.edit("Export Folder", [&](Character& character) {
        character.exportFolders[target.key] = QDir::cleanPath(folder);
    });
}

void exportAgain(Studio& studio, QWidget* parent) {
    if (studio.exports().folder().isEmpty() && !chooseExportFolder(studio, parent)) {
        return;
    }
    studio.work().startWriting(
        "Exporting",
        [&studio, folder = studio.exports().folder(), name = studio.document().baseName(),
         snapshot = studio.document().committed()](Progress& progress) {
            const ExportFolder::Report report = exportCharacter(snapshot, folder, name, progress);
            return [&studio, folder, report, target = snapshot.settings[setting::exportTarget]] {
                studio.messages().warn(report.warnings);
                studio.messages().post(Severity::Note, phrase("Exported %1 for %2 to %3.",
                                                              counted(report.paths.size(), "file"),
                                                              optionOf(target).label,
                                                              QDir::toNativeSeparators(folder)));
                studio.exports().refresh();
            };
        });
}

} // namespace furrow
