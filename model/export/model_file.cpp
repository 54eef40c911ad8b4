#include "model/export/model_file.h"

#include "model/export/description.h"
#include "model/export/export_plan.h"
#include "model/files/file_access.h"
#include "model/files/staging_folder.h"

#include <QFileInfo>

namespace furrow {

QStringList exportModelFile(Character character, const QString& path, Progress& progress) {
    const bool isGlb = extensionOf(path) == "glb";
    character.settings.set(setting::exportTarget, isGlb ? ExportTarget::Gltf : ExportTarget::Fbx);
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
