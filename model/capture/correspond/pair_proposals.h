// Guesses where a point on one scan lies on the other, to save the artist a click.
#pragma once

#include "model/base/core/progress.h"
#include "model/capture/scans/scan.h"
#include "model/character/stored/scan_set.h"

namespace furrow {

/// A coarse flow in a fraction of a second, from any number of pairs, to propose points by.
Flow roughFlow(const Scan& target, const Scan& source, const PointPairs& pairs, Progress& progress);

/// A pair for a click on one side. The other side is where `flow` says. Where that is not sure, it
/// is corrected as the pairs so far have corrected it. `flow` may be empty.
PointPair proposePair(const Flow& flow, const PointPairs& pairs, ScanSide side, QVector2D place);

/// The neutral points of `pairs`, with a point on `source` proposed for each.
PointPairs carriedPairs(PointPairs pairs, const Scan& target, const Scan& source,
                        Progress& progress);

} // namespace furrow
