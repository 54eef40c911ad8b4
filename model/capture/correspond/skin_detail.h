// The fine pattern of skin that two scans share, without the shading and wrinkles that they do not.
#pragma once

#include "model/base/core/smooth_fill.h"

namespace furrow {

/// A scan's brightness at some size, and where it may be matched.
struct SkinPicture {
    Raster<float> brightness; ///< linear; zero where not usable
    Known usable;

    /// A texel is usable if all that it covers is.
    SkinPicture resized(QSize size) const;
};

/// Pores and specks at an even contrast of about one, and zero where the picture is not usable.
Raster<float> skinDetail(const SkinPicture& picture);

} // namespace furrow
