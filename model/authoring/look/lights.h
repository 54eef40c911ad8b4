// The lights that the settings describe.
#pragma once

#include "model/character/stored/settings.h"

namespace furrow {

/// A distant disc.
struct Light {
    QVector3D direction; ///< towards the light
    Colour colour;       ///< what white facing it reflects
    float radius = 0;    ///< in radians
    bool operator==(const Light&) const = default;
};

/// Those that are switched on.
std::vector<Light> activeLights(const Settings& settings);

/// Azimuth 0 is +Z and 90 is +X. In degrees.
QVector3D directionAt(float azimuth, float elevation);

/// A black body's colour, with a luminance of one, white-balanced to 6500 K.
Colour blackBodyColour(float kelvin);

} // namespace furrow
