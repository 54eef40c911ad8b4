// Edits to the selected scan's pairs, from the views and from the Pairs panel alike.
#pragma once

#include "widgets/studio/studio.h"

namespace furrow {

inline void selectPair(ScanBench& bench, std::optional<std::size_t> pair) {
    bench.changeDesk([&](ScanDesk& desk) { desk.pair = pair; });
}

inline void removePair(Studio& studio, std::size_t pair) {
    selectPair(studio.scans(), std::nullopt);
    studio.edit("Remove a Pair", [&](Character& character) {
        PointPairs& pairs = studio.scans().pairsIn(character);
        // One that was still being placed has gone with its preview.
        if (pair < pairs.size()) {
            pairs.erase(pairs.begin() + std::ptrdiff_t(pair));
        }
    });
}

inline void pinPair(Studio& studio, std::size_t pair, bool isPinned) {
    studio.edit(isPinned ? "Pin a Pair" : "Unpin a Pair", [&](Character& character) {
        if (PointPairs& pairs = studio.scans().pairsIn(character); pair < pairs.size()) {
            pairs[pair].isPinned = isPinned;
        }
    });
}

} // namespace furrow
