// Conversions between the linear colour used inside and the sRGB of files and screens.
#pragma once

#include "model/base/core/vectors.h"

#include <QColor>

namespace furrow {

/// Linear RGB with Rec. 709 primaries.
using Colour = QVector3D;

inline float luminance(Colour colour) {
    return dot(colour, {0.2126F, 0.7152F, 0.0722F});
}

inline float linearFromSrgb(float v) {
    return v <= 0.04045F ? v / 12.92F : std::pow((v + 0.055F) / 1.055F, 2.4F);
}

inline float srgbFromLinear(float v) {
    return v <= 0.0031308F ? v * 12.92F : 1.055F * std::pow(v, 1 / 2.4F) - 0.055F;
}

inline Colour toLinear(QVector3D srgb) {
    return {linearFromSrgb(srgb.x()), linearFromSrgb(srgb.y()), linearFromSrgb(srgb.z())};
}

inline Colour toLinear(const QColor& srgb) {
    return toLinear(QVector3D(srgb.redF(), srgb.greenF(), srgb.blueF()));
}

inline QColor toSrgb(Colour linear) {
    return QColor::fromRgbF(saturate(srgbFromLinear(linear.x())),
                            saturate(srgbFromLinear(linear.y())),
                            saturate(srgbFromLinear(linear.z())));
}

} // namespace furrow
