#include "model/export/plan/model_file.h"

#include "model/base/files/file_access.h"
#include "model/base/files/staging_folder.h"
#include "model/export/content/description.h"
#include "model/export/plan/export_plan.h"

#include <QFileInfo>

namespace furrow {

QStringList exportModelFile(Character character, const QString& path, Progress& progress) {
    const bool isGlb = extensionOf(path) == "glb";
    chooseExportTarget(character.settings, isGlb ? "gltf" : "fbx");
    character.settings.set(setting::exportClips, true);
    const QFileInfo file(path);
    const ExportPlan plan = planExport(character, file.completeBaseName(), progress);
    const ExportContent& content = plan.content;
    if ((!isGlb && !content.textures.empty()) || !content.played.empty()) {
        return writeExport(plan, file.absolutePath(), progress).warnings;
    }
    const EncodedTextures textures = encodeTextures(content, progress);
    StagingFolder folder(file.absolutePath());
    folder.write(file.fileName(),
                 encodeModel(content, textures, describeExport(content, textures), progress));
    folder.commit();
    return content.warnings;
}

} // namespace furrow
