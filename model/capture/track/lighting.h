// The light on the face, as a frame shows it.
#pragma once

#include "model/capture/track/picture.h"

namespace furrow {

/// Skin as a camera would see it with no shading.
struct UnlitPicture {
    explicit UnlitPicture(QSize size) : albedo(size), normals(size), weights(size) {}

    GreyMap albedo;
    Raster<QVector3D> normals;
    GreyMap weights; ///< how far each pixel is to be trusted; zero where there is no skin
};

/// The skin in the light that best explains `frame`. Light is a quadratic in the normal, which
/// is nearly all that matte skin shows (Ramamoorthi and Hanrahan, "An Efficient Representation for
/// Irradiance Environment Maps"). Where there is no skin, it is the frame itself.
GreyMap litLike(const UnlitPicture& skin, const GreyMap& frame);

} // namespace furrow
