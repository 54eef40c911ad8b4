// Grows creases across the direction in which skin is squeezed.
#pragma once

#include "model/authoring/generate/skin_survey.h"

namespace furrow {

/// The squeeze at which skin starts to fold, and at which its creases have their full depth.
inline constexpr float leastSqueeze = 0.02F;
inline constexpr float fullSqueeze = 0.1F;

struct GrowthOptions {
    float age = 45; ///< in years
    float depth = 1;
    float spacing = 1;
    std::uint32_t seed = 1;

    static GrowthOptions of(const Settings& settings);
};

/// Evenly spaced streamlines (Jobard and Lefer, "Creating Evenly-Spaced Streamlines of Arbitrary
/// Density"), begun where the squeeze is strongest and broken off at random, with fine lines
/// between them. Like a film that buckles, a crease is as deep as its spacing times the root of the
/// squeeze. `spacing` is in millimetres; if not given, it follows the face's anatomy.
Creases growCreases(const SkinSurvey& survey, const StrainField& strain,
                    const GrowthOptions& options, std::optional<float> spacing, Progress& progress);

} // namespace furrow
