// Point pairs as Furrow's points file, and as the two point files of Wrap.
#pragma once

#include "model/capture/scans/scan.h"
#include "model/character/stored/point_pair.h"

namespace furrow {

PointPairs readPointsFile(const QString& path);
QByteArray encodePointsFile(const PointPairs& pairs);

/// Whether the file has the form of Wrap's, and so holds only one side of the pairs.
bool isWrapPointsFile(const QString& path);

/// The triangles that Wrap's points count in: the scan's own mesh, or a grid over its maps.
Shared<ScanSurface> wrapSurfaceOf(const Scan& scan);

/// Named points are paired by name, and the others in order. Pairs that lie beyond the unwrapped
/// face are left out, and `warnings` says so.
PointPairs readWrapPoints(const QString& targetPath, const ScanSurface& target,
                          const QString& sourcePath, const ScanSurface& source,
                          QStringList& warnings);

/// Writes "NAME.target.json" and "NAME.source.json" beside `path`, which is "NAME.json", and for a
/// scan that is no mesh the grid that they count in, as an OBJ with its picture.
QStringList writeWrapFiles(const QString& path, const PointPairs& pairs, const Scan& target,
                           const Scan& source);

} // namespace furrow
