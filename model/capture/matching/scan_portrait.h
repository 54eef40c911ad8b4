// A scan, and its match, made ready to be looked at.
#pragma once

#include "model/capture/scans/scan.h"

#include <QImage>

namespace furrow {

/// A scan's colour as it is, and over-sharpened.
struct ScanColours {
    explicit ScanColours(const VectorMap& diffuse);

    QImage plain;
    QImage sharpened;

    const QImage& picture(bool isSharpened) const { return isSharpened ? sharpened : plain; }
};

struct ScanPortrait {
    explicit ScanPortrait(Shared<Scan> shown);

    Shared<Scan> scan;
    ScanColours colours;
    QMatrix4x4 upright;        ///< see uprightFrame()
    Shared<ScanSurface> solid; ///< upright
    Shared<ScanSurface> flat;  ///< its picture, facing +Z, about the origin

    /// Where a place lies on one of the two surfaces.
    std::optional<QVector3D> pointAt(QVector2D place, bool isFlat) const;
};

/// A source warped onto its target.
struct ScanComparison {
    ScanComparison(const ScanPortrait& target, const Scan& source, const Flow& flow);

    ScanColours warped;
    QImage difference;
    QImage confidence;
    /// The vertices of the target's solid surface in the expression, without the head's motion.
    std::vector<QVector3D> moved;
};

} // namespace furrow
