// How far light spreads under skin, and the separable blur that spreads it so.
#pragma once

#include "model/character/stored/settings.h"

namespace furrow {

struct ProfileGaussian {
    Colour weight;
    Colour deviation; ///< in millimetres, for each channel
};

/// A sum of Gaussians whose weights add up to one in each channel.
using ScatteringProfile = std::vector<ProfileGaussian>;

ScatteringProfile scatteringProfile(const Settings& settings);

/// The light that leaves a square millimetre at `radius` from where one unit went in.
Colour profileAt(const ScatteringProfile& profile, float radius);

/// The brightness of flat skin at `distance` into the light from a sharp shadow's edge.
Colour edgeResponse(const ScatteringProfile& profile, float distance);

/// In millimetres, the d of Christensen and Burley's profile, (e^(-r/d) + e^(-r/3d)) / (8 pi d r),
/// that spreads light most nearly as this one does. Unity and Unreal scatter by it.
Colour burleyDistance(const ScatteringProfile& profile);

/// The share of light that lands between two distances on one side of the centre.
struct KernelBand {
    Colour weight;
    float from = 0;
    float to = 0;
    /// Within the band, the light's density runs from 1 - tilt to 1 + tilt times its mean.
    Colour tilt;
};

/// One side of the blur; the weights of both sides sum to one. It is the profile integrated along
/// one axis (Jimenez and others, "Separable Subsurface Scattering"), so two passes are exact for
/// edges along either axis. Bands narrow towards the centre, where the profile is steep.
std::vector<KernelBand> scatteringKernel(const ScatteringProfile& profile, int bandCount);

} // namespace furrow
