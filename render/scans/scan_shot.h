// Everything that one picture of a scan view is made from.
#pragma once

#include "model/capture/scans/scan.h"

#include <QImage>

namespace furrow {

/// Pictures are RGBA8888, and one that has not changed must keep its cacheKey().
struct ScanShot {
    Shared<ScanSurface> surface; ///< nothing but the overlay is drawn without one
    QImage first;
    QImage second;
    float blend = 0; ///< the share of the second picture
    int checks = 0;  ///< if not zero, the two alternate in so many squares across
    QImage occlusion;
    bool isShaded = true;
    QMatrix4x4 clipFromWorld; ///< with depth from -1 to 1
    QVector3D eye;
    QImage overlay; ///< over the whole view
};

} // namespace furrow
