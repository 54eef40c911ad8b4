#include "model/project/storage/project_lock.h"

#include "model/base/core/error.h"
#include "model/base/core/phrase.h"
#include "model/base/files/file_access.h"

namespace furrow {
namespace {

QString lockPathOf(const QString& project, const char* suffix) {
    const QFileInfo file(realPath(project));
    return QDir(realPath(file.absolutePath())).filePath('.' + file.fileName() + suffix);
}

} // namespace

ProjectClaim::ProjectClaim(const QString& project)
    : m_path(lockPathOf(project, ".open")), m_lock(m_path) {
    m_lock.setStaleLockTime(0);
    qint64 process = 0;
    QString host;
    QString program;
    if (!m_lock.tryLock() && m_lock.error() == QLockFile::LockFailedError &&
        m_lock.getLockInfo(&process, &host, &program)) {
        throw FileError(project, phrase("It is open in another Furrow, process %1 on %2.",
                                        QString::number(process), host));
    }
}

bool ProjectClaim::isOf(const QString& project) const {
    return m_path == lockPathOf(project, ".open");
}

EditLock::EditLock(const QString& project, Progress& progress)
    : m_lock(lockPathOf(project, ".editing")) {
    m_lock.setStaleLockTime(1000); // as for a save
    while (!m_lock.tryLock(200) && m_lock.error() == QLockFile::LockFailedError) {
        progress.poll();
    }
}

SaveLock::SaveLock(const QString& project, Progress& progress)
    : m_lock(lockPathOf(project, ".saving")) {
    QDir().mkpath(QFileInfo(project).absolutePath());
    // An old lock is taken over only if the system says that no process holds it.
    m_lock.setStaleLockTime(1000);
    constexpr int mostTries = 600;
    for (int tries = 0; !m_lock.tryLock(200) && m_lock.error() == QLockFile::LockFailedError;
         ++tries) {
        progress.poll();
        if (tries == mostTries) {
            throw FileError(
                project,
                "Another program has been saving it for two minutes. Save under another name.");
        }
    }
}

} // namespace furrow
