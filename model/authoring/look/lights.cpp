#include "model/authoring/look/lights.h"

#include "model/character/stored/catalogue.h"

#include <QtMath>

namespace furrow {
namespace {

/// The Planckian locus by Krystek's rational fit in CIE 1960 UCS, as linear sRGB.
Colour planckian(float t) {
    const float u = (0.860117757F + 1.54118254e-4F * t + 1.28641212e-7F * t * t) /
                    (1 + 8.42420235e-4F * t + 7.08145163e-7F * t * t);
    const float v = (0.317398726F + 4.22806245e-5F * t + 4.20481691e-8F * t * t) /
                    (1 - 2.89741816e-5F * t + 1.61456053e-7F * t * t);
    const QVector3D xyz(1.5F * u / v, 1, (2 - 0.5F * u - 5 * v) / v);
    return {dot(xyz, {3.2406F, -1.5372F, -0.4986F}), dot(xyz, {-0.9689F, 1.8758F, 0.0415F}),
            std::max(0.0F, dot(xyz, {0.0557F, -0.2040F, 1.0570F}))};
}

} // namespace

Colour blackBodyColour(float kelvin) {
    const Colour balanced = planckian(kelvin) / planckian(6500);
    return balanced / luminance(balanced);
}

QVector3D directionAt(float azimuth, float elevation) {
    const float around = qDegreesToRadians(azimuth);
    const float up = qDegreesToRadians(elevation);
    return {std::sin(around) * std::cos(up), std::sin(up), std::cos(around) * std::cos(up)};
}

std::vector<Light> activeLights(const Settings& settings) {
    std::vector<Light> lights;
    for (const setting::LightSettings& light : setting::lights) {
        if (settings[light.enabled]) {
            lights.push_back(
                {directionAt(settings[light.azimuth] + settings[setting::lightingRotation],
                             settings[light.elevation]),
                 settings[light.colour] * blackBodyColour(settings[light.temperature]) *
                     settings[light.intensity],
                 qDegreesToRadians(settings[light.size]) / 2});
        }
    }
    return lights;
}

} // namespace furrow
