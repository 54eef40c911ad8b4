// How the head as a whole moved between two scans.
#pragma once

#include "model/capture/scans/scan.h"

namespace furrow {

/// Takes the source's positions to where they would be had the skull stayed as in the target.
/// Throws if too little is matched.
QMatrix4x4 headMotionRemoval(const Scan& target, const Scan& source, const Flow& flow);

} // namespace furrow
