// Flows as the cache keeps them.
#pragma once

#include "model/capture/track/frame_solver.h"

namespace furrow {

/// A flow in whole numbers, which halves its size.
struct PackedFlow {
    Pinhole camera;
    Raster<std::array<std::int16_t, 3>> nodes;
};

struct PackedFlows {
    std::vector<PackedFlow> toEarlier;
    std::vector<PackedFlow> toLater;
};

PackedFlows packed(const FrameFlows& flows);
FrameFlows unpacked(const PackedFlows& flows);

} // namespace furrow
