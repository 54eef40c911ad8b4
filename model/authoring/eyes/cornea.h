// The optics of the front of the eye. Lengths are in iris radii; the origin is the centre of the
// limbus, and +Z is the gaze. eye.frag has the same figures.
#pragma once

#include "model/base/core/raster.h"

namespace furrow {

/// An average eye: a cornea of 7.8 mm radius, on an iris of 5.9 mm that lies 3 mm under its apex.
inline constexpr float corneaRadius = 1.32F;
inline constexpr float irisDepth = 0.05F;
inline constexpr float aqueousIndex = 1.336F;

/// The cornea's height above the limbus, at a distance from the axis.
inline float corneaHeight(float distance) {
    return std::sqrt(square(corneaRadius) - square(std::min(distance, 1.0F))) -
           std::sqrt(square(corneaRadius) - 1);
}

inline constexpr int causticAngles = 16;
inline constexpr float widestCausticAngle = 105; ///< degrees from the gaze
inline constexpr int causticSide = 48;

/// What a light of unit irradiance does, coming from the +X side.
struct Caustic {
    Raster<float> irradiance; ///< on the iris's plane, from -1 to 1 each way
    /// The power that meets the cornea, and where it goes if not to the iris.
    float arriving = 0;
    float reflected = 0;
    float spilled = 0;
};

/// Traces photons through the cornea (François and others, "Image-Based Modeling of the Human
/// Eye").
Caustic traceCaustic(float degrees);

/// The irradiance for each of the angles, side by side.
Raster<float> causticTable();

} // namespace furrow
