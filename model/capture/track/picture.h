// Grey pictures that know their camera.
#pragma once

#include "model/base/core/raster.h"
#include "model/capture/footage/pinhole.h"

namespace furrow {

/// From 0 to 255, as video stores it.
using GreyMap = Raster<float>;

struct CameraPicture {
    Pinhole camera;
    GreyMap pixels;

    CameraPicture cropped(QRect part) const;
    /// With pixels so many times as wide, or as it is if that is less than one.
    CameraPicture shrunk(float factor) const;
};

/// One moment, as each camera saw it.
using FramePictures = std::vector<CameraPicture>;

/// By the mean of what each new pixel covers.
GreyMap shrunkTo(const GreyMap& pixels, QSize size);

GreyMap blurred(const GreyMap& pixels, float sigma);

/// The part of a picture that the points fall in, with `margin` millimetres around them. It is
/// never smaller than a flow needs, even if they are out of sight.
QRect frameAround(const Pinhole& camera, std::span<const QVector3D> points, float margin);

} // namespace furrow
