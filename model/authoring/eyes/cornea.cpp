#include "model/authoring/eyes/cornea.h"

#include "model/base/core/parallel.h"
#include "model/base/core/random.h"

namespace furrow {
namespace {

constexpr int photonCount = 40000;

/// Fresnel's equations, for unpolarised light.
float reflectedShare(float cosIn, float cosOut) {
    return (square((cosIn - aqueousIndex * cosOut) / (cosIn + aqueousIndex * cosOut)) +
            square((cosOut - aqueousIndex * cosIn) / (cosOut + aqueousIndex * cosIn))) /
           2;
}

/// Shares a photon among nine texels, which keeps the sum and hides the photons' pattern.
void splat(Raster<float>& map, QVector2D point, float irradiance) {
    const QVector2D texel = (point + QVector2D(1, 1)) * (causticSide / 2.0F);
    const auto weights = [](float position) {
        const float within = position - std::floor(position);
        return std::array{square(1 - within) / 2, 0.75F - square(within - 0.5F),
                          square(within) / 2};
    };
    const std::array across = weights(texel.x());
    const std::array down = weights(texel.y());
    for (int i = 0; i < 9; ++i) {
        const int x = std::clamp(int(texel.x()) + i % 3 - 1, 0, causticSide - 1);
        const int y = std::clamp(int(texel.y()) + i / 3 - 1, 0, causticSide - 1);
        map.at(x, y) += irradiance * across[i % 3] * down[i / 3];
    }
}

} // namespace

Caustic traceCaustic(float degrees) {
    const QVector3D toLight(std::sin(degrees * pi / 180), 0, std::cos(degrees * pi / 180));
    Caustic caustic{Raster<float>({causticSide, causticSide})};
    for (int photon = 0; photon < photonCount; ++photon) {
        // Even over the cornea as seen along the gaze, and weighted by the area that the light
        // sees.
        const QVector2D entry = spiralPoint(photon, photonCount);
        const QVector3D normal =
            QVector3D(entry, std::sqrt(square(corneaRadius) - entry.lengthSquared())) /
            corneaRadius;
        const float cosIn = dot(normal, toLight);
        if (cosIn <= 0) {
            continue;
        }
        const float power = pi / photonCount * cosIn / normal.z();
        const float cosOut = std::sqrt(1 - (1 - square(cosIn)) / square(aqueousIndex));
        const float passed = power * (1 - reflectedShare(cosIn, cosOut));
        const QVector3D inside = normal * (cosIn / aqueousIndex - cosOut) - toLight / aqueousIndex;
        const QVector2D landing =
            entry + inside.toVector2D() * (corneaHeight(entry.length()) + irisDepth) / -inside.z();
        caustic.arriving += power;
        caustic.reflected += power - passed;
        if (inside.z() < 0 && landing.lengthSquared() < 1) {
            splat(caustic.irradiance, landing, passed * square(causticSide / 2.0F));
        } else {
            caustic.spilled += passed;
        }
    }
    return caustic;
}

Raster<float> causticTable() {
    Raster<float> table({causticSide * causticAngles, causticSide});
    parallelRows(causticAngles, [&](int angle) {
        const Caustic caustic =
            traceCaustic(widestCausticAngle * float(angle) / (causticAngles - 1));
        for (int y = 0; y < causticSide; ++y) {
            std::copy_n(&caustic.irradiance.at(0, y), causticSide,
                        &table.at(angle * causticSide, y));
        }
    });
    return table;
}

} // namespace furrow
