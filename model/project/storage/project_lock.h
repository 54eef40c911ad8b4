// Keeps two Furrows out of one project, by hidden lock files beside it. The lock of a process that
// has died counts for nothing, and in a folder that cannot be written there is none.
#pragma once

#include "model/base/core/progress.h"

#include <QLockFile>

namespace furrow {

/// Held by a window for as long as it has the project open.
class ProjectClaim {
public:
    /// Throws a FileError that says who has it.
    explicit ProjectClaim(const QString& project);

    bool isOf(const QString& project) const;

private:
    QString m_path;
    QLockFile m_lock;
};

/// Held by a command from before it opens a project until it has saved it, so that another command
/// waits and then starts from the result.
class EditLock {
public:
    /// Waits for as long as the other lives.
    EditLock(const QString& project, Progress& progress);

private:
    QLockFile m_lock;
};

/// Held during a save, or one writer could drop the data that another has just written.
class SaveLock {
public:
    /// Waits for it.
    SaveLock(const QString& project, Progress& progress);

private:
    QLockFile m_lock;
};

} // namespace furrow
