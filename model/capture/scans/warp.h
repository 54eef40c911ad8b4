// Resamples a source scan's maps into the target's space.
#pragma once

#include "model/capture/scans/scan.h"

namespace furrow {

/// `values` is the scan's map of that kind. Zero where the scan is empty.
QVector3D resampleMap(const Scan& source, const VectorMap& values, ScanMap kind, QVector2D place);

/// Each texel is read once, straight from the source's own map.
VectorMap warpMap(const Scan& source, const VectorMap& values, ScanMap kind, const Flow& flow,
                  QSize size);

/// For each texel, the pixels to add to reach its source texel, and then the confidence.
VectorMap flowInPixels(const Flow& flow, QSize size, QSize sourceSize);

/// The place on the target that goes nearest to `place` on the source.
QVector2D targetOf(const Flow& flow, QVector2D place);

} // namespace furrow
