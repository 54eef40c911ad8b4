// Files that hold a whole character, and so need no import. The groups that know such a format
// declare it as a Registered<CharacterReader>, and the groups before them can then open it too.
#pragma once

#include "model/base/core/progress.h"
#include "model/base/core/registry.h"
#include "model/character/stored/character.h"

namespace furrow {

struct CharacterReader {
    bool (*takes)(const QString& path);
    Character (*read)(const QString& path, Progress& progress);
};

/// Null if none takes the path.
inline const CharacterReader* characterReaderFor(const QString& path) {
    const auto& readers = registry<CharacterReader>();
    const auto found = std::ranges::find_if(
        readers, [&](const CharacterReader* reader) { return reader->takes(path); });
    return found == readers.end() ? nullptr : *found;
}

} // namespace furrow
