// Reads meshes with the character's topology as its shapes.
#pragma once

#include "model/base/core/progress.h"
#include "model/character/stored/character.h"

namespace furrow {

/// The mesh files in a folder, ordered by name.
QStringList meshFilesIn(const QString& folder);

/// Whether it has "neutral", "base" or the like in it.
bool isNeutralName(const QString& name);

/// The mesh of a folder whose name marks it as the neutral one. Empty if there is none.
QString findNeutralMesh(const QString& folder);

/// Each file becomes a shape of its name, in the unit that the character was read in. A file that
/// does not fit fails the whole lot. One that is turned, scaled or moved aside as a whole is put
/// back on the neutral, with a warning.
std::vector<Shape> readShapeFiles(const Character& character, const QStringList& paths,
                                  Progress& progress, QStringList& warnings);

/// Passes over the character's own mesh, if it lies in the folder too.
std::vector<Shape> readShapeFolder(const Character& character, const QString& folder,
                                   Progress& progress, QStringList& warnings);

} // namespace furrow
