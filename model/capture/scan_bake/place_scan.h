// Brings the neutral scan onto the artist's mesh.
#pragma once

#include "model/base/core/progress.h"
#include "model/base/mesh/rigid_fit.h"
#include "model/capture/scan_bake/scan_placement.h"
#include "model/capture/scans/scan.h"
#include "model/character/stored/character.h"

namespace furrow {

/// `landmarks` go from the scan to the mesh. With fewer than three, the mesh must lie on the scan,
/// in any unit, or face the same way. Throws if no placement brings the two together.
ScanPlacement placeScan(const Character& character, const Scan& neutral,
                        std::span<const MovedPoint> landmarks);

/// The character unwrapped like a scan, as ScanSet::alignment counts on it.
Scan characterAsScan(const Character& character, Progress& progress);

/// The landmarks that the character's own alignment pairs stand for.
std::vector<MovedPoint> alignmentLandmarks(const Character& character, const Scan& neutral,
                                           Progress& progress);

/// From {"pairs": [{"target": [x, y], "vertex": n}]}: a place on the scan and a vertex, from 0.
std::vector<MovedPoint> readAlignmentFile(const QString& path, const Character& character,
                                          const Scan& neutral);

} // namespace furrow
