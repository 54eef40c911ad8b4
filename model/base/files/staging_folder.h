// Collects new files out of sight, and moves them into their folder only when all are ready.
#pragma once

#include <QLockFile>
#include <QStringList>
#include <QTemporaryDir>

namespace furrow {

/// Without commit(), nothing is left: not even the folder, if it had to be made. What a run
/// that was killed left behind is cleared by the next.
class StagingFolder {
public:
    explicit StagingFolder(const QString& folder);
    ~StagingFolder();
    Q_DISABLE_COPY_MOVE(StagingFolder)

    void write(const QString& name, const QByteArray& bytes);

    /// Returns the path at which something else is to write the file.
    QString add(const QString& name);

    /// Takes a file out of the folder on commit().
    void remove(const QString& name) { m_removed.append(name); }
    /// Returns the files' final paths. If it fails, the folder's files are as they were.
    QStringList commit();

private:
    QString m_folder;
    QStringList m_madeFolders; ///< the deepest first
    QDir m_hidden;
    QLockFile m_lock;    ///< beside that folder, and taken before it is made
    QStringList m_names; ///< may lead into subfolders
    QStringList m_removed;
};

} // namespace furrow
