// Makes a character's parts from a file's materials.
#pragma once

#include "model/character/stored/character.h"
#include "model/import/meshes/mesh_file.h"

namespace furrow {

/// Gives each of the character's parts its colour, finish and textures, but no role yet. The
/// character has the file's mesh.
void dressParts(Character& character, const MeshFile& file, const QString& path, Progress& progress,
                QStringList& warnings);

/// What follows from a part's role, once that is known.
void finishPart(Character& character, std::size_t part);

} // namespace furrow
