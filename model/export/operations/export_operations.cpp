#include "model/export/operations/export_operations.h"

#include "model/export/content/export_target.h"

#include <QDir>

namespace furrow {

namespace op {

const Op<QString> setExportFolder{
    {"set-export-folder", "Export Folder",
     "Chooses where the window exports the present target to."},
    {"folder", "The folder.", ParameterKind::Folder},
    [](Character& character, const QString& folder) {
        character.exportFolders[exportTargetOf(character.settings).key] = QDir::cleanPath(folder);
    }};

} // namespace op

} // namespace furrow
