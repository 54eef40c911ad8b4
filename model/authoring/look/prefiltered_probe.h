// An environment made ready for shading: blurred for each roughness, and as irradiance.
#pragma once

#include "model/authoring/look/environment.h"

namespace furrow {

/// Scaled to a mean luminance of one, so that any probe starts at a usable level.
struct PrefilteredProbe {
    static constexpr int levelCount = 7;
    static constexpr int side = 128;
    /// Level k is blurred by a lobe whose deviation is this times 2^k, in radians.
    static constexpr float sharpestBlur = 0.0125F;

    /// The levels side by side. Each is an octahedral map whose outer texels lie on the fold, so
    /// that plain bilinear filtering has no seam.
    Raster<Colour> levels;

    /// What white reflects, as factors of 1, x, y, z, xy, yz, zx, 3y² - 1 and x² - z² of its
    /// normal (Ramamoorthi and Hanrahan, "An Efficient Representation for Irradiance
    /// Environment Maps").
    std::array<Colour, 9> irradiance;

    Colour irradianceAt(QVector3D normal) const;
    Colour reflectionAt(QVector3D direction, int level) const;
};

PrefilteredProbe prefilter(const Panorama& panorama);

} // namespace furrow
