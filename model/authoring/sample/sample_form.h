// The form of the sample's head, as a field that is negative inside. Lengths are millimetres; the
// origin is on the head's axis, level with the eyes.
#pragma once

#include "model/base/core/vectors.h"

#include <initializer_list>

namespace furrow::sample {

/// The character's left eye; the right one is its mirror image.
inline constexpr QVector3D eyeCentre(32, 0, 65);
inline constexpr float eyeRadius = 13.5F;
inline constexpr float irisRadius = 6.1F;
inline constexpr float lidThickness = 2.2F;
inline constexpr float eyeHalfWidth = 13.2F;

inline constexpr float mouthHeight = -66;
inline constexpr float mouthHalfWidth = 25;
inline constexpr QVector3D jawHinge(0, -22, 0);

/// 1 at the centre, falling as a Gaussian that is down to 1/e at the given radii.
inline float blob(QVector3D point, QVector3D centre, QVector3D radii) {
    const float squared = ((point - centre) / radii).lengthSquared();
    return squared > 9 ? 0 : std::exp(-squared);
}

/// The same, as seen from the front.
inline float spot(QVector3D point, float x, float y, float width, float height) {
    return blob(point, {x, y, point.z()}, {width, height, 1});
}

inline QVector3D onLeftSide(QVector3D point) {
    return {std::abs(point.x()), point.y(), point.z()};
}

/// A smooth curve through (x, y) points, given in rising x. It is level beyond its ends.
float curve(std::initializer_list<QVector2D> points, float x);

/// The heights of the lids' edges. `across` runs from -1 at the inner corner to 1 at the outer.
float upperLidAt(float across);
float lowerLidAt(float across);

/// Where the lips meet, and how far their red reaches above and below that.
float lipLineAt(float x);
float upperLipHeight(float x);
float lowerLipHeight(float x);

/// Where the brow's middle lies, and half its height, for the left side.
float browCentreAt(float x);
float browHalfHeight(float x);

/// 1 on the scalp and 0 off it.
float scalpAt(QVector3D point);

/// About the distance to the skin, without lips, ears or openings.
float distanceToSkin(QVector3D point);

/// Comes in from far outside towards `origin`, and stops on the skin.
QVector3D skinPoint(QVector3D origin, QVector3D direction);
QVector3D skinInFront(float x, float y);
QVector3D skinNormal(QVector3D point);

/// How far the lips, and the groove above them, stand out of that skin.
float lipRelief(QVector3D point, bool isUpper);

} // namespace furrow::sample
