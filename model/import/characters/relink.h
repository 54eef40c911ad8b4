// Finds textures that have been moved.
#pragma once

#include "model/base/core/progress.h"
#include "model/character/stored/character.h"

namespace furrow {

/// Reads the missing textures that lie in or below `folder`, by the paths they were looked for
/// at. Throws if none does.
std::map<QString, Texture> findMissingTextures(const Character& character, const QString& folder,
                                               Progress& progress);

void relinkTextures(Character& character, const std::map<QString, Texture>& found);

} // namespace furrow
