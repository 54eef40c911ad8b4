#include "model/import/reader_tasks.h"

#include "model/core/error.h"
#include "model/files/image_file.h"
#include "model/import/mesh_file_bytes.h"
#include "model/import/scene_reader.h"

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
