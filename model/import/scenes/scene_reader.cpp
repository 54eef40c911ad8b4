#include "model/import/scenes/scene_reader.h"

#include "model/base/core/error.h"
#include "model/base/files/file_access.h"
#include "model/base/files/reader_process.h"
#include "model/import/scenes/mesh_file_bytes.h"
#include "model/import/scenes/scene_assembler.h"
#include <QFileInfo>

namespace furrow {

MeshFile readSceneHere(const QString& path, Unskinned unskinned) {
    const FileFormat* format = formatOf(path);
    if (format == nullptr || format->parseScene == nullptr) {
        throw Error("It is not in a format that holds a scene, such as FBX or glTF.");
    }
    FileScene scene = format->parseScene(readFile(path), QFileInfo(path).absolutePath());
    return assembleScene(std::move(scene), unskinned);
}

MeshFile readScene(const QString& path, Unskinned unskinned, Progress* progress) {
    return blamingFile(path, [&] {
        const std::optional<QByteArray> answer = askReader(
            {unskinned == Unskinned::NodesAreBones ? ReaderTask::Skeleton : ReaderTask::Scene,
             path.toUtf8(), QFileInfo(path).size()},
            progress);
        return answer ? unpackMeshFile(*answer) : readSceneHere(path, unskinned);
    });
}

FileFormat sceneFormat(const char* name, const std::vector<const char*>& extensions,
                       decltype(FileFormat::parseScene) parse) {
    return {name,
            extensions,
            true,
            true,
            [](const QString& path, Progress* progress) {
                return readScene(path, Unskinned::HasNoBones, progress);
            },
            parse};
}

std::vector<Bone> readSkeleton(const QString& path, float millimetresPerUnit) {
    MeshFile file = readScene(path, Unskinned::NodesAreBones);
    if (file.bones.empty()) {
        throw FileError(path, "It holds no bones.");
    }
    for (Bone& bone : file.bones) {
        bone.position *= file.millimetresPerUnit.value_or(millimetresPerUnit);
    }
    return file.bones;
}

} // namespace furrow
