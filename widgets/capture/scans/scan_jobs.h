// The slow things that the Scans workspace does. Each is one undo step, or writes files.
#pragma once

#include "model/capture/scan_bake/scan_bake.h"
#include "widgets/studio/studio.h"

namespace furrow {

/// Each path is a scan or a folder of scans. If there is no neutral scan yet, it is the one named
/// so, or else the first. A scan that cannot be read is reported, and the others are added.
void addScans(Studio& studio, const QStringList& paths);

/// Of the selected scan.
void relinkScan(Studio& studio, const QString& path);

/// Whether to pass over a scan that is up to date when its turn comes.
enum class IfNeeded { No, Yes };

void updateScan(Studio& studio, std::size_t expression, IfNeeded needed = IfNeeded::No);
/// Those that have no match, or whose marks have changed since.
void updateAllScans(Studio& studio);

void bakeScans(Studio& studio, int side, bool texturesSkin);

void writePairs(Studio& studio, const QString& path);
void writePairsForWrap(Studio& studio, const QString& path);

/// The selected expression's flow and warped maps; with `uvSide`, its shape and the maps in the
/// character's UVs too.
void saveScanResults(Studio& studio, const QString& folder, std::optional<int> uvSide);

} // namespace furrow
