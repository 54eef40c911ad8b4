#include "model/import/clips/take_reader.h"

#include "model/base/core/error.h"
#include "model/base/files/file_access.h"
#include "model/import/meshes/file_formats.h"
#include "model/import/scenes/scene_reader.h"
#include "model/import/takes/take_table.h"

#include <QFileInfo>

namespace furrow {

namespace {

const Registered<FileFormat> takeTableFormat({.name = "CSV",
                                              .extensions = {"csv", "tsv", "txt"},
                                              .holdsTakes = true,
                                              .read = [](const QString& path, Progress*) {
                                                  return MeshFile{
                                                      .takes = {readTakeTable(readFile(path))}};
                                              }});

const Registered<FileFormat> takeJsonFormat({.name = "Audio2Face JSON",
                                             .extensions = {"json"},
                                             .holdsTakes = true,
                                             .read = [](const QString& path, Progress*) {
                                                 return MeshFile{
                                                     .takes = {readTakeJson(readFile(path))}};
                                             }});

} // namespace

QStringList takeExtensions() {
    return extensionsHolding(&FileFormat::holdsTakes);
}

bool isTakeTable(const QString& path) {
    const FileFormat* format = formatOf(path);
    return format != nullptr && format->holdsTakes && !format->holdsMeshes;
}

std::vector<Take> readTakes(const QString& path) {
    return blamingFile(path, [&] {
        const FileFormat* format = formatOf(path);
        if (format == nullptr || !format->holdsTakes) {
            throw Error(phrase("Furrow reads takes from %1 files.",
                               formatsHolding(&FileFormat::holdsTakes)));
        }
        const MeshFile scene = format->read(path, nullptr);
        std::vector<Take> takes = scene.takes;
        if (takes.empty()) {
            throw Error(scene.takeFailure.isEmpty() ? "It has no animation in it."
                                                    : scene.takeFailure);
        }
        for (Take& take : takes) {
            // Exporters call a file's only clip "Take 001" or the like, which says nothing.
            take.name =
                takes.size() == 1 || take.name.isEmpty() ? QFileInfo(path).baseName() : take.name;
            for (QString& warning : take.warnings) {
                warning = FileError(path, warning).message();
            }
        }
        return takes;
    });
}

} // namespace furrow
