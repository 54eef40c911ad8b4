// How a part reflects light. The viewport and the exporters both ask here, so that they agree.
#pragma once

#include "model/character/stored/character.h"

namespace furrow {

struct Material {
    Colour colour;   ///< multiplies the albedo map; may be above one
    float gloss = 0; ///< from 0 to 1; see alphaFromGloss()
    float refractiveIndex = 1.5F;
    float specular = 1;
    /// Only a plain part can be metal.
    float metal = 0;

    /// The share of light reflected head-on. A specular map multiplies it by twice its value.
    float reflectance() const {
        return specular * square((refractiveIndex - 1) / (refractiveIndex + 1));
    }
};

/// One for each part.
std::vector<Material> materialsOf(const Character& character);

/// The typical colour of the face before tint and tone: the median over its vertices, so that hair
/// and lips do not count.
Colour ownSkinColour(const Character& character);

/// The colour of a part at one of its vertices, with its albedo map and its vertex colours.
Colour albedoAt(const Surface& surface, const Part& part, const Patch& patch,
                const SurfaceVertex& vertex);

/// Of a plain part whose material states no roughness.
inline constexpr float plainGloss = 0.2F;

/// Whether its material's roughness counts even with no map. The other roles have settings.
inline bool takesOwnRoughness(const Part& part) {
    return part.role == PartRole::Plain ||
           (part.role == PartRole::HairCard && !part.isSeeThrough());
}

/// Whether a part's roughness map is read. Eyes and films have a wetness of their own.
bool usesRoughnessMap(const Part& part, int tile);

/// The microfacet slope deviation for a gloss g, which stands for the Blinn-Phong exponent
/// 2^(14 g) as in the Digital Ira course. Engines call its square root roughness.
inline float alphaFromGloss(float gloss) {
    return std::sqrt(2 / (std::exp2(14 * gloss) + 2));
}

inline float glossFromRoughness(float roughness) {
    return saturate(std::log2(std::max(2 / std::max(square(square(roughness)), 1e-6F) - 2, 1.0F)) /
                    14);
}

} // namespace furrow
