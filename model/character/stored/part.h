// A part is the polygons of one material, with what they are and how they look.
#pragma once

#include "model/base/core/colour.h"
#include "model/base/core/id.h"
#include "model/base/core/term.h"
#include "model/character/stored/texture.h"

#include <array>

namespace furrow {

enum class PartRole { Skin, Eye, TearLine, EyeShadow, HairCard, Teeth, Plain };
enum class MapKind { Albedo, Normal, Specular, Bump };

/// Which way a normal map's green channel points: up for OpenGL, down for DirectX.
enum class GreenAxis { Up, Down };

inline constexpr std::array<Term<PartRole>, 7> partRoles{{
    {PartRole::Skin, "skin", "Skin"},
    {PartRole::Eye, "eye", "Eye"},
    {PartRole::TearLine, "tear_line", "Tear line"},
    {PartRole::EyeShadow, "eye_shadow", "Eye shadow"},
    {PartRole::HairCard, "hair_card", "Hair card"},
    {PartRole::Teeth, "teeth", "Teeth"},
    {PartRole::Plain, "plain", "Plain"},
}};

inline constexpr std::array<Term<MapKind>, 4> mapKinds{{
    {MapKind::Albedo, "albedo", "Albedo"},
    {MapKind::Normal, "normal", "Normal"},
    {MapKind::Specular, "specular", "Specular"},
    {MapKind::Bump, "bump", "Bump"},
}};

inline constexpr std::array<Term<GreenAxis>, 2> greenAxes{
    {{GreenAxis::Up, "up", "Up"}, {GreenAxis::Down, "down", "Down"}}};

inline const Term<PartRole>& termOf(PartRole role) {
    return partRoles[std::size_t(role)];
}

inline const Term<MapKind>& termOf(MapKind kind) {
    return mapKinds[std::size_t(kind)];
}

struct Part {
    QString name;
    PartRole role = PartRole::Skin;
    /// Parts whose UVs overlap are in different sets. Set 0 holds the face.
    int textureSet = 0;
    bool visible = true;
    Colour colour{0.5F, 0.5F, 0.5F}; ///< multiplies the albedo map
    float opacity = 1;
    GreenAxis greenAxis = GreenAxis::Up;
    std::array<Texture, mapKinds.size()> textures;
    PartId id = PartId::minted(name);

    Texture& texture(MapKind kind) { return textures[std::size_t(kind)]; }
    const Texture& texture(MapKind kind) const { return textures[std::size_t(kind)]; }

    /// Blended over what is behind it, by its opacity times its albedo's alpha.
    bool isSeeThrough() const {
        return opacity < 1 || role == PartRole::HairCard || role == PartRole::TearLine ||
               role == PartRole::EyeShadow;
    }
    bool operator==(const Part&) const = default;
};

/// Puts a map on a part. A new albedo shows as it is, so the part's colour becomes white.
inline void assignTexture(Part& part, MapKind kind, const Texture& texture) {
    if (kind == MapKind::Albedo && part.texture(kind).tiles.empty() != texture.tiles.empty()) {
        part.colour = texture.tiles.empty() ? Part().colour : Colour(1, 1, 1);
    }
    part.texture(kind) = texture;
}

} // namespace furrow
