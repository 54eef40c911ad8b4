// What each kind of driver makes of a pose. PosedRig calls these, and keeps the results.
#pragma once

#include "model/character/rig/posed_rig.h"

namespace furrow {

/// Whether a tracked clip is playing, and the zone's table has the shape of one of its scans.
inline bool blendsScans(const CompiledZone& zone, const CapturedMoment& captured) {
    return captured.capture && !zone.scans.empty();
}

float drivenSum(const PosedRig& posed, const CompiledZone& zone, const CapturedMoment& captured);
std::vector<float> drivenVertexWeights(const PosedRig& posed, const CompiledZone& zone,
                                       const CapturedMoment& captured);

} // namespace furrow
