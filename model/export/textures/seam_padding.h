// Spreads a texture past its UV seams, so that no mip level mixes in what lies outside.
#pragma once

#include "model/base/images/texels.h"
#include "model/base/mesh/surface.h"
#include "model/export/textures/texture_layout.h"

namespace furrow {

/// Fills every texel that none of the patches shows from those that one does, and then resizes.
/// A texture that some patch repeats is only resized.
Texels paddedAndResized(Texels texels, const Surface& surface, std::span<const Patch> patches,
                        QSize size);

} // namespace furrow
