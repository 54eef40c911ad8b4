// Reads textures, and finds the UDIM tiles that go with them.
#pragma once

#include "model/character/stored/texture.h"

namespace furrow {

/// Reads one picture, or all tiles if the file's name holds <UDIM> or ends in one of `tilesInUse`,
/// as in "skin.1001.png". Throws a FileError if there is none or one is damaged.
Texture readTexture(const QString& path, const std::set<int>& tilesInUse);

/// As findReferencedFile(), but the name may hold <UDIM>.
QString findTextureFile(const QString& reference, const QString& folder);

} // namespace furrow
