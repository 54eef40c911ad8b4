#include "model/files/staging_folder.h"

#include "model/core/error.h"
#include "model/files/file_access.h"

#include <filesystem>

namespace furrow {
namespace {

QStringList makeFolders(const QString& folder) {
    QStringList made;
    for (QFileInfo step(folder); !step.exists() && !step.isRoot();
         step = QFileInfo(step.absolutePath())) {
        made.append(step.absoluteFilePath());
    }
    if (!QDir().mkpath(folder)) {
        throw FileError(folder, "The folder cannot be made.");
    }
    return made;
}

} // namespace

StagingFolder::StagingFolder(const QString& folder)
    : m_folder(QDir::cleanPath(folder)), m_madeFolders(makeFolders(m_folder)),
      m_hidden(QDir(m_folder).filePath(".furrow-XXXXXX")) {
    if (!m_hidden.isValid()) {
        throw FileError(
            folder, phrase("Nothing can be written in this folder: %1.", m_hidden.errorString()));
    }
}

StagingFolder::~StagingFolder() {
    m_hidden.remove();
    for (const QString& folder : std::as_const(m_madeFolders)) {
        QDir().rmdir(folder); // only if empty
    }
}

QString StagingFolder::add(const QString& name) {
    if (QFileInfo(QDir(m_folder).filePath(name)).isDir()) {
        throw FileError(QDir(m_folder).filePath(name),
                        "Cannot be written: a folder has this name.");
    }
    m_names.append(name);
    return m_hidden.filePath(name);
}

void StagingFolder::write(const QString& name, const QByteArray& bytes) {
    writeFile(add(name), bytes);
}

QStringList StagingFolder::commit() {
    QStringList paths;
    for (const QString& name : std::as_const(m_names)) {
        paths.append(QDir(m_folder).filePath(name));
        std::error_code failure; // QFile::rename() does not replace a file
        std::filesystem::rename(m_hidden.filePath(name).toStdU16String(),
                                paths.last().toStdU16String(), failure);
        if (failure) {
            throw FileError(paths.last(), phrase("Cannot be written: %1.",
                                                 QString::fromStdString(failure.message())));
        }
    }
    return paths;
}

} // namespace furrow
