// A character as one GLB or FBX file, for commands whose output is a file and not a folder.
#pragma once

#include "model/base/core/progress.h"
#include "model/character/stored/character.h"

namespace furrow {

/// The path's extension chooses the format, and any file there is replaced. A GLB holds everything.
/// An FBX with textures, or a character with animated colour, is a whole export into its folder,
/// under that folder's rules. Returns the warnings.
QStringList exportModelFile(Character character, const QString& path, Progress& progress);

} // namespace furrow
