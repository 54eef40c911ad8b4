// Exports a character as glTF. docs/export.md describes the files.
#pragma once

#include "model/character/character.h"
#include "model/core/progress.h"

namespace furrow {

/// Writes NAME.glb, which holds everything, and beside it the wrinkle description and its textures
/// as plain files, for importers that drop extras and textures that no material uses. Nothing in
/// `folder` changes until all is ready. Returns the files' paths.
QStringList exportGltf(const Character& character, const QString& folder, const QString& name,
                       Progress& progress);

} // namespace furrow
