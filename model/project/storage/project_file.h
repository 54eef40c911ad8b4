// Saves and opens projects, so that a failure at any moment leaves the old state or the new.
#pragma once

#include "model/base/core/progress.h"
#include "model/character/stored/character.h"

namespace furrow {

/// Rises whenever an older Furrow could not open a new file whole.
inline constexpr int projectFormatVersion = 8;

/// True for "name.furrow" and for its backup, "name.furrow.bak".
bool isProjectPath(const QString& path);
bool isBackupPath(const QString& path);

/// Writes the new data, keeps the previous JSON as the backup, replaces the JSON atomically, and
/// only then drops data that neither refers to. A newer Furrow's project is never replaced.
void saveProject(const Character& character, const QString& path, Progress& progress);

/// Opens a project, changes it and saves it. Another such edit waits its turn. If a window saves
/// the project meanwhile, this one fails and that save stays.
Character editProject(const QString& path, Progress& progress,
                      const std::function<void(Character&)>& edit);

/// Saves a character that has nothing to do with any project that is at `path`. That one is kept
/// whole, with data of its own, and its new path is returned. Empty if there was none.
QString replaceProject(const Character& character, const QString& path, Progress& progress);

/// Given `losses`, it opens without whatever is in a missing or damaged data file, and says so
/// there. Only the mesh cannot be spared.
Character openProject(const QString& path, Progress& progress, QStringList* losses = nullptr);

/// Differs once anything has saved the project with changes; empty if it cannot be read.
QByteArray projectStamp(const QString& path);

} // namespace furrow
