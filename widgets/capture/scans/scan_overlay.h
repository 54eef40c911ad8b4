// What is drawn over a scan view: its title, the pairs, the weak areas, the brush and the
// magnifier.
#pragma once

#include "widgets/capture/scans/scan_lens.h"

namespace furrow {

struct ScanPointer {
    std::optional<QPointF> pixel;
    std::optional<float> brushDiameter; ///< in millimetres, while a mask tool is in hand
    bool isDraggingPair = false;
};

/// RGBA8888, at the view's size in device pixels.
QImage paintScanOverlay(const ScanController& controller, ScanLens& lens, const ScanShot& shot,
                        const ScanPointer& pointer, qreal pixelRatio);

} // namespace furrow
