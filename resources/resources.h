// Access to what is built into the program.
#pragma once

#include <QByteArray>
#include <QString>
#include <QStringList>

namespace furrow {

/// `path` is relative to the resources folder. Asking for one that is not there is a bug.
QByteArray builtInFile(const QString& path);
/// The paths of all files in and below a folder, relative to it and in order.
QStringList builtInFiles(const QString& folder);

} // namespace furrow
