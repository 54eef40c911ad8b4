#include "model/import/scenes/reader_tasks.h"

#include "model/base/core/error.h"
#include "model/base/images/image_file.h"
#include "model/import/scenes/mesh_file_bytes.h"
#include "model/import/scenes/scene_reader.h"

namespace furrow {

QByteArray doReaderTask(const ReaderRequest& request) {
    if (request.task == ReaderTask::Picture) {
        decodeImage(request.data);
        return {};
    }
    const QString path = QString::fromUtf8(request.data);
    try {
        return packMeshFile(readSceneHere(path, request.task == ReaderTask::Skeleton
                                                    ? Unskinned::NodesAreBones
                                                    : Unskinned::HasNoBones));
    } catch (const FileError& error) {
        throw Error(error.message().remove(QDir::toNativeSeparators(path) + ": "));
    }
}

} // namespace furrow
