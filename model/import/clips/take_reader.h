// Reads the takes of any file that can hold them.
#pragma once

#include "model/import/takes/take.h"

namespace furrow {

/// In lower case, without dots.
QStringList takeExtensions();
/// Whether the extension is that of a table of channels, which can hold nothing but a take.
bool isTakeTable(const QString& path);

/// A Live Link Face table, or the clips of an FBX, glTF or COLLADA file. Throws a FileError if
/// there is none.
std::vector<Take> readTakes(const QString& path);

} // namespace furrow
