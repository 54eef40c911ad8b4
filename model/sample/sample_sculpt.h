// The form of the sample's head. The origin is between the eyes' centres, on the head's axis.
#pragma once

#include "model/core/raster.h"

namespace furrow::sample {

/// The character's left eye; the right one is its mirror image.
inline constexpr QVector3D eyeCentre(31.5F, 0, 70);
inline constexpr float eyeRadius = 13;
inline constexpr float mouthHeight = -69;
inline constexpr float mouthHalfWidth = 25;

/// 1 at the centre, falling as a Gaussian that is down to 1/e at the given radii.
inline float blob(QVector3D point, QVector3D centre, QVector3D radii) {
    return std::exp(-((point - centre) / radii).lengthSquared());
}

inline QVector3D onLeftSide(QVector3D point) {
    return {std::abs(point.x()), point.y(), point.z()};
}

/// How far a point is inside the opening between the lids, in millimetres; negative outside.
float insideEyeOpening(QVector3D point);

/// The skin as a grid of points. Rows run down from the crown; columns run from the back, round
/// the right ear and the face, to the back again. Rows and columns crowd on the face.
Raster<QVector3D> sculptHead();

} // namespace furrow::sample
