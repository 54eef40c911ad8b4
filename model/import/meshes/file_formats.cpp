#include "model/import/meshes/file_formats.h"

#include "model/base/files/file_access.h"

namespace furrow {

const FileFormat* formatOf(const QString& path) {
    const QString extension = extensionOf(path);
    for (const FileFormat* format : registry<FileFormat>()) {
        if (std::ranges::any_of(format->extensions,
                                [&](const char* own) { return extension == own; })) {
            return format;
        }
    }
    return nullptr;
}

QStringList extensionsHolding(bool FileFormat::*content) {
    QStringList extensions;
    for (const FileFormat* format : registry<FileFormat>()) {
        if (format->*content) {
            extensions += QStringList(format->extensions.begin(), format->extensions.end());
        }
    }
    extensions.sort();
    return extensions;
}

QString formatsHolding(bool FileFormat::*content) {
    QStringList names;
    for (const FileFormat* format : registry<FileFormat>()) {
        if (format->*content) {
            names.append(format->name);
        }
    }
    names.sort(Qt::CaseInsensitive);
    const QString last = names.takeLast();
    return names.isEmpty() ? last : names.join(", ") + " and " + last;
}

} // namespace furrow
