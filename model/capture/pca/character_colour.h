// Compresses the texture frames of a character's clips, and puts the result on it.
#pragma once

#include "model/capture/pca/colour_compressor.h"
#include "model/character/stored/character.h"

namespace furrow {

/// The one that the foremost skin of the head lies on. Throws if there is no skin.
Tile faceTile(const Character& character);

/// Enough to plot what is left out, and all that a variable spending could use.
int rankFor(const Spending& spending, bool hasImportance);

Spending spendingOf(const Character& character);

/// All that a ColourCompressor for a character depends on.
struct ColourSources {
    explicit ColourSources(const Character& character);

    QStringList frames; ///< each path once, though clips may share it
    Tile tile;
    Shared<Mask> importance;
    int rank = 0;

    /// Whether a compressor made for these would do for `wanted`.
    bool serve(const ColourSources& wanted) const {
        return frames == wanted.frames && tile == wanted.tile && importance == wanted.importance &&
               rank >= wanted.rank;
    }
};

/// Throws if there are no frames, or they cannot be used.
ColourCompressor analyseColour(const ColourSources& sources, Progress& progress);

/// Every clip that has those frames gets its weights, and the others lose theirs.
void applyColour(Character& character, const ColourSources& sources,
                 const CompressedColour& compressed);

} // namespace furrow
