// Matches an expression scan to the neutral one, and says how well that went.
#pragma once

#include "model/base/core/progress.h"
#include "model/capture/scans/scan.h"
#include "model/character/stored/scan_set.h"

namespace furrow {

/// Throws for pairs that cannot start a warp. `preview` is given coarse flows on the way.
ScanMatch matchScans(const Scan& target, const Scan& source, const ScanMarks& marks,
                     Progress& progress, const std::function<void(const Flow&)>& preview = {});

} // namespace furrow
