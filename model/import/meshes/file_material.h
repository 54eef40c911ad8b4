// A material as a mesh file describes it.
#pragma once

#include "model/character/stored/part.h"

namespace furrow {

struct TextureReference {
    QString path; ///< as the file wrote it; for an embedded picture, anything that names it
    std::optional<std::size_t> embedded; ///< among the file's pictures
    TextureUse use;
    QString name;
};

struct FileMaterial {
    QString name;
    int number = 0; ///< tells those apart that have no name
    Colour colour = Part().colour;
    bool colourTintsAlbedo = false; ///< as in glTF; in other formats a map replaces the colour
    float opacity = 1;
    Finish finish;
    std::optional<PartRole> role; ///< Furrow's own exports state it
    std::array<TextureReference, mapKinds.size()> textures;

    TextureReference& texture(MapKind kind) { return textures[std::size_t(kind)]; }
    const TextureReference& texture(MapKind kind) const { return textures[std::size_t(kind)]; }
    bool has(MapKind kind) const { return !texture(kind).path.isEmpty(); }

    /// For formats in which a map takes the place of its factor.
    void letMapsReplaceFactors() {
        finish.roughness = has(MapKind::Roughness) ? 1 : finish.roughness;
        finish.metal = has(MapKind::Metal) ? 1 : finish.metal;
        finish.emission = has(MapKind::Emission) ? Colour(1, 1, 1) : finish.emission;
    }
};

/// From 0 to 1, whatever a file holds.
inline float shareFrom(double value) {
    return value > 0 ? float(std::min(value, 1.0)) : 0;
}

/// `value`, unless it is not a number or is absurdly large.
inline float saneOr(double value, float fallback) {
    return std::abs(value) < 1e6 ? float(value) : fallback;
}

} // namespace furrow
