#include "widgets/export/export_actions.h"

#include "model/base/core/error.h"
#include "model/export/operations/export_operations.h"
#include "widgets/controls/file_choice.h"
#include "widgets/studio/export_controller.h"

namespace furrow {

bool chooseExportFolder(Studio& studio, QWidget* parent) {
    const QString folder =
        chooseFolder(parent, phrase("A Folder for the %1 Export",
                                    exportTargetOf(studio.character().settings).label()));
    return !folder.isEmpty() && studio.run(op::setExportFolder(folder));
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
            return [&studio, folder, report, target = exportTargetOf(snapshot.settings).label()] {
                studio.messages().warn(report.warnings);
                studio.messages().post(Severity::Note,
                                       phrase("Exported %1 for %2 to %3.",
                                              counted(report.paths.size(), "file"), target,
                                              QDir::toNativeSeparators(folder)));
                studio.exports().refresh();
            };
        });
}

} // namespace furrow
