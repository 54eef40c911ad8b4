// The input and output of the commands that give a mesh its motion.
#include "app/cli/commands.h"
#include "model/base/files/file_access.h"
#include "model/export/plan/model_file.h"
#include "model/import/characters/import.h"
#include "model/project/storage/project_file.h"

namespace furrow {

Character loadInUnit(const QString& path, std::optional<float> unit) {
    return isProjectPath(path)
               ? openProject(path, Invocation::progress())
               : importCharacter({.mesh = path, .millimetresPerUnit = unit}, Invocation::progress())
                     .character;
}

QString riggedOutputOption(const Invocation& invocation) {
    QString output = invocation.required("output");
    if (!QStringList{"glb", "fbx", "furrow"}.contains(extensionOf(output))) {
        invocation.misuse("The output must end in .glb, .fbx or .furrow.");
    }
    return output;
}

void checkSparesInputs(const QString& output, const QStringList& inputs) {
    for (const QString& input : inputs) {
        if (!isProjectPath(output) && QFileInfo::exists(output) &&
            QFileInfo(input) == QFileInfo(output)) {
            throw FileError(output, "It is one of the inputs. Choose another name for the output.");
        }
    }
}

QStringList writeRigged(const Character& character, const QString& output) {
    if (!isProjectPath(output)) {
        return exportModelFile(character, output, Invocation::progress());
    }
    saveNewProject(character, output);
    return {};
}

} // namespace furrow
