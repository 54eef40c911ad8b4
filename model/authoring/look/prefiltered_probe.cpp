#include "model/authoring/look/prefiltered_probe.h"

#include "model/base/core/parallel.h"

#include <bit>
#include <numeric>

namespace furrow {
namespace {

std::array<float, 9> harmonics(QVector3D n) {
    return {1,
            n.x(),
            n.y(),
            n.z(),
            n.x() * n.y(),
            n.y() * n.z(),
            n.z() * n.x(),
            3 * square(n.y()) - 1,
            square(n.x()) - square(n.z())};
}

/// Mirrors a point of the square [-1, 1]² between the upper and the lower half of the octahedron.
QVector2D fold(QVector2D p) {
    return {std::copysign(1 - std::abs(p.y()), p.x()), std::copysign(1 - std::abs(p.x()), p.y())};
}

QVector3D octahedralDirection(int x, int y, int side) {
    const QVector2D p = QVector2D(float(x), float(y)) * 2 / float(side - 1) - QVector2D(1, 1);
    const float up = 1 - std::abs(p.x()) - std::abs(p.y());
    const QVector2D flat = up < 0 ? fold(p) : p;
    return unit({flat.x(), up, flat.y()});
}

struct Patchlight {
    QVector3D direction;
    float solidAngle = 0;
    Colour radiance;
};

std::vector<Patchlight> asPatchlights(const Panorama& full, int height) {
    const Panorama panorama = full.resized({2 * height, height});
    std::vector<Patchlight> lights;
    for (int y = 0; y < height; ++y) {
        const float solidAngle = square(pi / float(height)) * std::sin(pi * texelCentre(y, height));
        for (int x = 0; x < panorama.width(); ++x) {
            lights.push_back(
                {panoramaDirection(panorama.size(), x, y), solidAngle, panorama.at(x, y)});
        }
    }
    return lights;
}

/// Sums every texel in reach. Unlike importance sampling, this leaves no blotches around a sun.
Raster<Colour> blurred(const Panorama& panorama, float deviation, int side) {
    const int height = std::clamp(int(std::bit_ceil(unsigned(2.5F / deviation))), 16, 256);
    const std::vector<Patchlight> lights = asPatchlights(panorama, height);
    const float reach = std::min(3 * deviation, pi / 2);
    const float leastCosine = std::cos(reach);
    // From a patch this far out of reach, none of the next few can be within it.
    constexpr int stride = 8;
    const float farCosine = std::cos(std::min(reach + (stride + 1) * pi / float(height), pi));
    Raster<Colour> map({side, side});
    parallelRows(side, [&](int y) {
        for (int x = 0; x < side; ++x) {
            const QVector3D axis = octahedralDirection(x, y, side);
            const float polar = std::acos(std::clamp(axis.y(), -1.0F, 1.0F));
            const auto rowAt = [&](float angle) {
                return std::clamp(int(angle / pi * float(height)), 0, height - 1);
            };
            Colour sum;
            float total = 0;
            for (int i = rowAt(polar - reach) * 2 * height;
                 i < (rowAt(polar + reach) + 1) * 2 * height; ++i) {
                if (const float cosine = dot(axis, lights[i].direction); cosine > leastCosine) {
                    const float weight =
                        std::exp((cosine - 1) / square(deviation)) * cosine * lights[i].solidAngle;
                    sum += lights[i].radiance * weight;
                    total += weight;
                } else if (cosine < farCosine) {
                    i += stride;
                }
            }
            map.at(x, y) = sum / total;
        }
    });
    return map;
}

/// For maps whose outer texels lie on the edge: `p` runs from 0 to 1 between their centres.
Colour sampleBetweenCentres(const Raster<Colour>& map, int left, int side, QVector2D p) {
    const QVector2D texel = p * float(side - 1) + QVector2D(float(left) + 0.5F, 0.5F);
    return map.sample(texel.x() / float(map.width()), texel.y() / float(map.height()));
}

} // namespace

Colour PrefilteredProbe::irradianceAt(QVector3D normal) const {
    const std::array<float, 9> basis = harmonics(normal);
    return std::inner_product(irradiance.begin(), irradiance.end(), basis.begin(), Colour());
}

Colour PrefilteredProbe::reflectionAt(QVector3D direction, int level) const {
    const QVector2D flat =
        QVector2D(direction.x(), direction.z()) /
        (std::abs(direction.x()) + std::abs(direction.y()) + std::abs(direction.z()));
    return sampleBetweenCentres(levels, level * side, side,
                                ((direction.y() < 0 ? fold(flat) : flat) + QVector2D(1, 1)) / 2);
}

PrefilteredProbe prefilter(const Panorama& panorama) {
    constexpr int side = PrefilteredProbe::side;
    PrefilteredProbe probe{Raster<Colour>({side * PrefilteredProbe::levelCount, side}), {}};

    // Each harmonic's squared norm times 4π, times the cosine lobe's factor for its band over π.
    constexpr std::array<float, 9> factors{1, 2, 2, 2, 3.75F, 3.75F, 3.75F, 0.3125F, 0.9375F};
    for (const Patchlight& light : asPatchlights(panorama, 64)) {
        const std::array<float, 9> basis = harmonics(light.direction);
        for (std::size_t i = 0; i < basis.size(); ++i) {
            probe.irradiance[i] +=
                light.radiance * (basis[i] * factors[i] * light.solidAngle / (4 * pi));
        }
    }
    const float scale = 1 / std::max(luminance(probe.irradiance[0]), 1e-9F);
    for (Colour& term : probe.irradiance) {
        term *= scale;
    }

    constexpr std::array<int, PrefilteredProbe::levelCount> sides{side, side, 96, 64, 48, 32, 32};
    for (int level = 0; level < PrefilteredProbe::levelCount; ++level) {
        const Raster<Colour> map =
            blurred(panorama, PrefilteredProbe::sharpestBlur * float(1 << level), sides[level]);
        for (int y = 0; y < side; ++y) {
            for (int x = 0; x < side; ++x) {
                probe.levels.at(level * side + x, y) =
                    sampleBetweenCentres(map, 0, map.width(),
                                         QVector2D(float(x), float(y)) / (side - 1)) *
                    scale;
            }
        }
    }
    return probe;
}

} // namespace furrow
