// A part is the polygons of one material, with what they are and how they look.
#pragma once

#include "model/base/core/colour.h"
#include "model/base/core/id.h"
#include "model/base/core/term.h"
#include "model/character/stored/texture.h"

#include <array>
#include <optional>

namespace furrow {

enum class PartRole { Skin, Eye, TearLine, EyeShadow, HairCard, Teeth, Plain };
enum class MapKind {
    Albedo,
    Normal,
    Specular,
    Bump,
    Roughness,
    Metal,
    Occlusion,
    Emission,
    Opacity
};

/// What a part does with its alpha. By role, hair is blended, and other parts are cut out by an
/// opacity map if they have one.
enum class AlphaMode { ByRole, Opaque, CutOut, Blend };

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

inline constexpr std::array<Term<MapKind>, 9> mapKinds{{
    {MapKind::Albedo, "albedo", "Albedo"},
    {MapKind::Normal, "normal", "Normal"},
    {MapKind::Specular, "specular", "Specular"},
    {MapKind::Bump, "bump", "Bump"},
    {MapKind::Roughness, "roughness", "Roughness"},
    {MapKind::Metal, "metal", "Metal"},
    {MapKind::Occlusion, "occlusion", "Occlusion"},
    {MapKind::Emission, "emission", "Emission"},
    {MapKind::Opacity, "opacity", "Opacity"},
}};

inline constexpr std::array<Term<AlphaMode>, 4> alphaModes{{
    {AlphaMode::ByRole, "by_role", "By role"},
    {AlphaMode::Opaque, "opaque", "Opaque"},
    {AlphaMode::CutOut, "cut_out", "Cut out"},
    {AlphaMode::Blend, "blend", "Blended"},
}};

inline constexpr std::array<Term<GreenAxis>, 2> greenAxes{
    {{GreenAxis::Up, "up", "Up"}, {GreenAxis::Down, "down", "Down"}}};

inline const Term<PartRole>& termOf(PartRole role) {
    return partRoles[std::size_t(role)];
}

inline const Term<MapKind>& termOf(MapKind kind) {
    return mapKinds[std::size_t(kind)];
}

/// What a material says besides its colour and its maps. Each factor multiplies its map.
struct Finish {
    std::optional<float> roughness; ///< without one, the role decides
    float metal = 0;
    Colour emission;
    float normalStrength = 1;
    float occlusionStrength = 1;
    AlphaMode alphaMode = AlphaMode::ByRole;
    float alphaCutoff = 0.5F;
    bool isDoubleSided = false;
    bool showsVertexColours = false;

    bool operator==(const Finish&) const = default;
};

/// All but metal, which skin never is.
inline std::vector<Term<MapKind>> skinTextureKinds() {
    std::vector kinds(mapKinds.begin(), mapKinds.end());
    kinds.erase(kinds.begin() + int(MapKind::Metal));
    return kinds;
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
    Finish finish;
    QString material; ///< its name in the file, where several parts may share it

    Texture& texture(MapKind kind) { return textures[std::size_t(kind)]; }
    const Texture& texture(MapKind kind) const { return textures[std::size_t(kind)]; }

    /// Blended over what is behind it, by its opacity times its albedo's alpha.
    bool isSeeThrough() const;

    /// Solid, but absent wherever its alpha is below the cutoff. Skin and teeth that ask to be
    /// blended are drawn like this, since they would otherwise lose their shading.
    bool isCutOut() const;

    bool operator==(const Part&) const = default;
};

/// Puts a map on a part, where the one before it lay. A new map shows as it is, so its factor
/// becomes one.
void assignTexture(Part& part, MapKind kind, const Texture& texture);

} // namespace furrow
