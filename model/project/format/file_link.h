// How a project refers to a large file that stays outside it.
#pragma once

#include "model/base/files/json.h"
#include "model/project/format/data_folder.h"

namespace furrow {

inline QJsonObject fileLinkTo(const QString& path, const DataFolder& data) {
    return {{"path", data.projectFolder().relativeFilePath(path)}, {"last_seen", path}};
}

/// A project that has moved with its files finds them by the relative path, and one that has moved
/// alone by the absolute.
inline QString linkedFile(const JsonValue& json, const DataFolder& data) {
    const QString beside =
        QDir::cleanPath(data.projectFolder().absoluteFilePath(json["path"].text()));
    return QFileInfo::exists(beside) ? beside : json["last_seen"].text();
}

} // namespace furrow
