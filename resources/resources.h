// Access to what is built into the program.
#pragma once

#include <QByteArray>
#include <QString>

namespace furrow {

/// `path` is relative to the resources folder. Asking for one that is not there is a bug.
QByteArray builtInFile(const QString& path);

} // namespace furrow
