#include "model/authoring/look/scattering_profile.h"

#include "model/character/stored/catalogue.h"

namespace furrow {
namespace {

/// d'Eon and Luebke, "Advanced Techniques for Realistic Real-Time Skin Rendering".
ScatteringProfile sixGaussians() {
    const auto term = [](float variance, Colour weight) {
        return ProfileGaussian{weight, Colour(1, 1, 1) * std::sqrt(variance)};
    };
    return {term(0.0064F, {0.233F, 0.455F, 0.649F}), term(0.0484F, {0.100F, 0.336F, 0.344F}),
            term(0.187F, {0.118F, 0.198F, 0}),       term(0.567F, {0.113F, 0.007F, 0.007F}),
            term(1.99F, {0.358F, 0.004F, 0}),        term(7.41F, {0.078F, 0, 0})};
}

template <class Shape>
Colour sumOver(const ScatteringProfile& profile, const Shape& shape) {
    Colour sum;
    for (const ProfileGaussian& gaussian : profile) {
        for (int channel = 0; channel < 3; ++channel) {
            sum[channel] +=
                gaussian.weight[channel] * shape(std::max(gaussian.deviation[channel], 1e-3F));
        }
    }
    return sum;
}

} // namespace

ScatteringProfile scatteringProfile(const Settings& settings) {
    if (settings[setting::scatteringProfile] == ProfileKind::SixGaussian) {
        return sixGaussians();
    }
    const Colour reach = settings[setting::scatteringFarColour];
    const Colour nearShare = settings[setting::scatteringNearColour];
    return {{nearShare, reach * settings[setting::scatteringNearRadius]},
            {Colour(1, 1, 1) - nearShare, reach * settings[setting::scatteringFarRadius]}};
}

Colour profileAt(const ScatteringProfile& profile, float radius) {
    return sumOver(profile, [&](float deviation) {
        return std::exp(-square(radius / deviation) / 2) / (2 * pi * square(deviation));
    });
}

Colour edgeResponse(const ScatteringProfile& profile, float distance) {
    return sumOver(profile, [&](float deviation) {
        return std::erfc(-distance / (deviation * std::numbers::sqrt2_v<float>)) / 2;
    });
}

Colour burleyDistance(const ScatteringProfile& profile) {
    // Both are compared by the light that gets further than each radius, out to 40 mm.
    constexpr int radii = 200;
    const auto radiusAt = [](int index) { return 40 * square(float(index) / radii); };
    std::array<Colour, radii> beyond;
    for (int index = 0; index < radii; ++index) {
        beyond[index] = sumOver(profile, [&](float deviation) {
            return std::exp(-square(radiusAt(index) / deviation) / 2);
        });
    }
    Colour fitted;
    for (int channel = 0; channel < 3; ++channel) {
        std::pair best(std::numeric_limits<float>::max(), 0.0F);
        for (int step = 0; step < 1000; ++step) {
            const float d = 1e-3F * std::pow(1.01F, float(step));
            float error = 0;
            for (int index = 0; index < radii; ++index) {
                const float third = std::exp(-radiusAt(index) / (3 * d));
                error += square((third * third + 3) * third / 4 - beyond[index][channel]) *
                         (radiusAt(index + 1) - radiusAt(index));
            }
            best = std::min(best, {error, d});
        }
        fitted[channel] = best.second;
    }
    return fitted;
}

std::vector<KernelBand> scatteringKernel(const ScatteringProfile& profile, int bandCount) {
    constexpr float lightLeftOutside = 0.002F;
    float reach = 0.01F;
    for (Colour beyond(1, 1, 1);
         std::max({beyond.x(), beyond.y(), beyond.z()}) > lightLeftOutside;) {
        reach *= 1.05F;
        beyond = edgeResponse(profile, -reach);
    }
    std::vector<KernelBand> bands;
    const auto edge = [&](int band) {
        return reach * std::pow(float(band) / float(bandCount), 2.9F);
    };
    for (int band = 0; band < bandCount; ++band) {
        const Colour outside =
            band + 1 < bandCount ? edgeResponse(profile, -edge(band + 1)) : Colour();
        KernelBand next{edgeResponse(profile, -edge(band)) - outside, edge(band), edge(band + 1)};
        const Colour outerHalf = edgeResponse(profile, -(next.from + next.to) / 2) - outside;
        for (int channel = 0; channel < 3; ++channel) {
            next.tilt[channel] = std::clamp(
                4 * outerHalf[channel] / std::max(next.weight[channel], 1e-9F) - 2, -0.95F, 0.0F);
        }
        bands.push_back(next);
    }
    return bands;
}

} // namespace furrow
