// The rough warp that point pairs give: affine within each of their Delaunay triangles.
#pragma once

#include "model/character/stored/flow.h"
#include "model/character/stored/point_pair.h"

namespace furrow {

/// Throws unless there are three pairs or more, inside the scans and not in a line.
void checkPairs(const PointPairs& pairs);

/// Passes through every pair, and tends to their mean motion away from them. It takes any number
/// of pairs, none included. Its confidence is zero.
Flow preWarp(const PointPairs& pairs, QSize nodes);

/// The few pairs without which no triangle would be turned over.
std::vector<std::size_t> foldingPairs(const PointPairs& pairs);

/// Bends `flow` so that it passes through the pinned pairs, as near to them as will not fold it.
void applyPins(Flow& flow, const PointPairs& pairs);

} // namespace furrow
