// The formats that Furrow reads. Each is declared beside its reader, as a Registered<FileFormat>.
#pragma once

#include "model/base/core/progress.h"
#include "model/base/core/registry.h"
#include "model/import/meshes/mesh_file.h"

namespace furrow {

struct FileScene;

struct FileFormat {
    const char* name;                    ///< as messages list it
    std::vector<const char*> extensions; ///< in lower case, without dots
    bool holdsMeshes = false;
    bool holdsTakes = false;
    /// Throws an Error that need not name the file. `progress` may be null.
    MeshFile (*read)(const QString& path, Progress* progress) = nullptr;
    /// Of a format that holds a scene; see sceneFormat(). `folder` has the files that it names.
    FileScene (*parseScene)(const QByteArray& bytes, const QString& folder) = nullptr;
};

/// By the path's extension; null if no format has it.
const FileFormat* formatOf(const QString& path);

/// Of the formats that hold something, such as &FileFormat::holdsMeshes.
QStringList extensionsHolding(bool FileFormat::*content);
/// For a sentence: "DAE, FBX and glTF".
QString formatsHolding(bool FileFormat::*content);

} // namespace furrow
