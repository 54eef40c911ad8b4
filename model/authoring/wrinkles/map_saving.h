// Writes a layer's relief as pictures for other tools.
#pragma once

#include "model/base/core/progress.h"
#include "model/character/stored/character.h"

namespace furrow {

enum class SavedMap { Normals, Slopes, Difference, Height };

inline constexpr std::array<Term<SavedMap>, 4> savedMaps{{
    {SavedMap::Normals, "normals", "Normal Map"},
    {SavedMap::Slopes, "slopes", "Slope Map"},
    {SavedMap::Difference, "difference", "Difference Map"},
    {SavedMap::Height, "height", "Height Map"},
}};

struct SavedMaps {
    QStringList files;
    QString warning; ///< if values did not fit
};

/// `path` ends in .png, for sixteen bits about a middle grey, or in .exr, for signed floats. A
/// layer on several tiles gets a file for each, as "name.1002.png" or "name_set2.1001.png".
/// Writes all the files or none.
SavedMaps saveLayerMaps(const Character& character, const WrinkleLayer& layer, SavedMap kind,
                        const QString& path, Progress& progress);

} // namespace furrow
