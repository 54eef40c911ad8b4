// Variable PCA: how many planes each block of the texture gets.
#pragma once

#include "model/character/stored/animated_colour.h"

namespace furrow {

struct BlockWorth {
    bool isBlack = false; ///< in every frame
    /// The squared error that each component takes away, counted by importance.
    std::vector<double> gains;
};

/// What each plane would bring and cost.
struct PlaneLedger {
    QSize size;
    Raster<BlockWorth> blocks;
    std::vector<qint64> weightBytes; ///< of each component, once any block has it
    bool hasImportance = false;
};

/// With a budget or importance, pages go where they bring most. Else each block gets `components`.
struct Spending {
    int components = 15;
    /// For the atlas and the weights together. With none, it is what `components` would take.
    qint64 budget = 0;
    /// The blocks that these touch get their counts in any case. A later one lies over an earlier.
    std::vector<ColourRegion> regions;
};

/// Throws if the budget is too small for the regions and one page in each other block.
Raster<std::uint8_t> allocatePlanes(const PlaneLedger& ledger, const Spending& spending);

qint64 storedBytes(const PlaneLedger& ledger, const Raster<std::uint8_t>& planeCounts);

/// "4.25 MB", in millions of bytes.
QString megabytesText(qint64 bytes);

} // namespace furrow
