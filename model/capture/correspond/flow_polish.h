// The last fraction of a texel. A patch is matched as if skin stretched evenly across it, which
// rounds off the flow where it bends, as at lids and lips. With the source warped onto the target
// the bend is already in the picture, and far smaller windows can find what is left.
#pragma once

#include "model/capture/correspond/skin_detail.h"
#include "model/character/stored/flow.h"

namespace furrow {

/// `targetDetail` is of skinDetail(), and of the source's size. The result has a node for every
/// second texel.
Flow polishFlow(const Flow& flow, const Raster<float>& targetDetail, const SkinPicture& source);

} // namespace furrow
