#include "model/animation/take.h"

#include "model/animation/take_table.h"
#include "model/core/error.h"
#include "model/files/file_access.h"
#include "model/import/scene_reader.h"

#include <QFileInfo>

namespace furrow {

QStringList takeExtensions() {
    return {"csv", "tsv", "txt", "fbx", "glb", "gltf", "dae"};
}

bool isTakeTable(const QString& path) {
    return takeExtensions().first(3).contains(extensionOf(path));
}

std::vector<Take> readTakes(const QString& path) {
    return blamingFile(path, [&] {
        if (!takeExtensions().contains(extensionOf(path))) {
            throw Error("Furrow reads takes from Live Link Face CSV, FBX, glTF and COLLADA files.");
        }
        const MeshFile scene = isTakeTable(path)
                                   ? MeshFile{.takes = {readTakeTable(readFile(path))}}
                                   : readScene(path);
        std::vector<Take> takes = scene.takes;
        if (takes.empty()) {
            throw Error(scene.takeFailure.isEmpty() ? "It has no animation in it."
                                                    : scene.takeFailure);
        }
        for (Take& take : takes) {
            // Exporters call a file's only clip "Take 001" or the like, which says nothing.
            take.name =
                takes.size() == 1 || take.name.isEmpty() ? QFileInfo(path).baseName() : take.name;
        }
        return takes;
    });
}

} // namespace furrow
