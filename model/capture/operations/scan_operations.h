// Operations that add scans, match them and bake them onto the character. They read scans through
// the context's ScanCache. Baking leaves the first shape's ControlId attached to the context.
#pragma once

#include "model/capture/scans/scan_cache.h"
#include "model/character/scripting/typed_operation.h"

namespace furrow {

/// Attach one to the context to see the coarse flows of a match under way, on its thread.
struct FlowListener {
    std::function<void(const Flow&)> hear = [](const Flow&) {};
};

Param<QString> scanParameter();
/// Left out, it stands for the neutral scan, or for the pairs that align that to the character.
Param<QString> optionalScanParameter(const char* help);
QString lackOfScans(const Character& character);

/// The two scans that the pairs of an expression are on; or with no name, those that align the
/// character.
std::pair<Shared<Scan>, Shared<Scan>> scansOfPairs(const Character& character, const QString& name,
                                                   ScanCache& cache, Progress& progress);
/// Work on a scan is void if the scan has been exchanged meanwhile.
void checkSameScans(ScanSet before, ScanSet now, const QString& name);

namespace op {

extern const Op<QStringList> addScans;
extern const Op<QString, QString> relinkScan;
extern const Op<QString, QString> renameScan;
extern const Op<QString> removeScan;
extern const Op<> removeAllScans;
extern const Op<QString, bool> matchScan;
extern const Op<int, bool> bakeScans;

} // namespace op

} // namespace furrow
