// The slow things that the Scans workspace does. Each is one undo step, or writes files.
#pragma once

#include "model/handover/hand_over.h"
#include "widgets/studio/studio.h"

namespace furrow {

/// Each path is a scan or a folder of scans. If there is no neutral scan yet, it is the one named
/// so, or else the first. A scan that cannot be read is reported, and the others are added.
void addScans(Studio& studio, const QStringList& paths);

/// Of the selected scan.
void relinkScan(Studio& studio, const QString& path);

/// Gives the selected expression the neutral points of another, with proposals on its own side.
void takeNeutralPoints(Studio& studio);

/// Whether to pass over a scan that is up to date when its turn comes.
enum class IfNeeded { No, Yes };

void updateScan(Studio& studio, std::size_t expression, IfNeeded needed = IfNeeded::No);
/// Those that have no match, or whose marks have changed since.
void updateAllScans(Studio& studio);

void handOverScans(Studio& studio, const HandOverOptions& options);

/// One of Furrow's points files, or Wrap's two, the target's first.
void readPairs(Studio& studio, const QStringList& paths);
void writePairs(Studio& studio, const QString& path);
void writePairsForWrap(Studio& studio, const QString& path);

/// The selected expression's flow and warped maps; with `uvSide`, its shape and the maps in the
/// character's UVs too.
void saveScanResults(Studio& studio, const QString& folder, std::optional<int> uvSide);

} // namespace furrow
