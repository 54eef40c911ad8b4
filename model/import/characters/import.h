// Makes a character from the artist's files.
#pragma once

#include "model/base/core/progress.h"
#include "model/character/stored/character.h"

#include <optional>

namespace furrow {

struct ImportRequest {
    QString mesh;
    QString shapeFolder;
    std::optional<float> millimetresPerUnit; ///< else as the file states, or else guessed
    bool lifeSize = false;
    std::map<MapKind, QString> skinTextures;
    bool needsUvs = false;                ///< then a mesh with none is refused
    std::optional<UpAxis> up = UpAxis::Y; ///< of a file that does not say; nothing has it guessed
};

struct ImportResult {
    Character character;
    QString summary;      ///< what was read, and which unit was taken
    QStringList warnings; ///< about the files; findProblems() has those about the character
};

/// Throws a FileError if the mesh, a shape or a texture named in the request cannot be used. A
/// texture that only the mesh file names is kept as missing.
ImportResult importCharacter(const ImportRequest& request, Progress& progress);

/// The request for one path: a mesh, or a folder with a neutral mesh and its shapes.
ImportRequest importRequestFor(const QString& path);

} // namespace furrow
