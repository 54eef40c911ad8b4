// The shrink wrap term: skin that an expression uncovers, such as a shut lid or the inside of a
// lip, has no match in the neutral scan, but must still lie on its own.
#pragma once

#include "model/capture/track/static_pose.h"

namespace furrow {

/// Vertices that are seen stay. The others keep their shape as well as they can, and those that
/// come to lie on `scan` become seen.
void shrinkWrap(StaticPose& pose, const Character& character, const ScanSurface& scan);

} // namespace furrow
