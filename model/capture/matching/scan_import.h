// Adds scans to a project.
#pragma once

#include "model/capture/scans/scan_cache.h"

namespace furrow {

/// The slow part: reads each scan at `paths` once, to check it and make its thumbnail. If `present`
/// has no neutral scan, that is the one named so, or else the first. An expression takes the pairs
/// of a points.json in its folder, or else the neutral points so far. A scan that cannot be read
/// goes into `failures`.
ScanSet readNewScans(const ScanSet& present, const QStringList& paths, ScanCache& cache,
                     QStringList& failures, Progress& progress);

/// The scans at `path`, with their own points, without reading their maps.
ScanSet listScans(const QString& path);

void addNewScans(ScanSet& scans, const ScanSet& added);

} // namespace furrow
