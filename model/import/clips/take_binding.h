// Makes a clip for a character out of a take, whoever it was made for.
#pragma once

#include "model/character/stored/character.h"
#include "model/import/takes/take.h"

namespace furrow {

struct BoundTake {
    Clip clip;
    QStringList unmatched; ///< the take's channels and keyed bones that drive nothing

    QStringList fileWarnings;

    bool isEmpty() const { return channelsOf(clip).empty(); }
    /// Those about the file, and what stayed unmatched.
    QStringList warnings() const;
};

/// Channels go to shapes and expressions by name, and head angles to a bone called Head. Bones take
/// their orientation from the take but keep the character's own proportions.
BoundTake bindTake(const Take& take, const Character& character);

/// Those of a file's takes that move the character. Throws a FileError if none does.
std::vector<BoundTake> loadTakes(const QString& path, const Character& character);

} // namespace furrow
