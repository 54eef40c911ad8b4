// What an export holds, whatever files it ends in. It is quick to work out: textures are only
// described here, and drawn later.
#pragma once

#include "model/base/core/progress.h"
#include "model/base/images/texels.h"
#include "model/character/stored/character.h"
#include "model/export/content/export_options.h"
#include "model/export/textures/texture_layout.h"

namespace furrow {

enum class TextureKind {
    Albedo,
    Normal,
    Roughness,
    Metal,
    Occlusion,
    Emission,
    Specular,
    Scattering,
    Packed,
    Micro,
    Slopes,
    Tints,
    Masks
};

/// The keys are parts of file names, and name a material's maps in the description.
inline constexpr std::array<Term<TextureKind>, 13> textureKinds{{
    {TextureKind::Albedo, "albedo", "Albedo"},
    {TextureKind::Normal, "normal", "Normals"},
    {TextureKind::Roughness, "roughness", "Roughness"},
    {TextureKind::Metal, "metal", "Metal"},
    {TextureKind::Occlusion, "occlusion", "Occlusion"},
    {TextureKind::Emission, "emission", "Emission"},
    {TextureKind::Specular, "specular", "Specular"},
    {TextureKind::Scattering, "scattering", "Scattering"},
    {TextureKind::Packed, "packed", "Packed maps"},
    {TextureKind::Micro, "micro", "Microstructure"},
    {TextureKind::Slopes, "wrinkles", "Wrinkle slopes"},
    {TextureKind::Tints, "tints", "Wrinkle colour"},
    {TextureKind::Masks, "masks", "Zone masks"},
}};

struct DrawnTexture {
    Texels texels;
    float scale = 1; ///< of slopes: each is (255 × texel - 128) / 127 × scale
};

struct ExportTexture {
    TextureKind kind = TextureKind::Albedo;
    TextureLayout layout;
    /// The texels outside these are filled. It is drawn at any size, and then fitted to the layout.
    std::vector<Patch> patches;
    std::function<DrawnTexture()> draw;
    Shared<ImageFile> original; ///< the artist's file, where a GLB can take that as it is
    TexturePlacement placement;
    QString fileName;
    bool hasFile = true;
    bool isInGlb = false;

    bool isOfWrinkles() const { return kind >= TextureKind::Slopes; }
};

/// glTF has no UDIM and nor have the engines' standard materials, so each patch has its own.
struct ExportMaterial {
    QString name;
    Patch patch;
    Colour colour;            ///< multiplies the albedo map; at most 1
    Colour inAlbedo{1, 1, 1}; ///< the rest of the part's colour, which is in that map
    float opacity = 1;        ///< 0 for a hidden part
    float roughness = 1;      ///< unless a map has it
    float refractiveIndex = 1.5F;
    float specular = 1; ///< multiplies the reflectance, with the specular map
    bool isSeeThrough = false;
    std::map<TextureKind, std::size_t> maps;
    float metal = 0;
    /// These multiply their maps. They are 1 where the map has been drawn with them in it.
    float roughnessGain = 1;
    float normalGain = 1;
    float occlusionGain = 1;
};

/// A layer's slopes or tints on a tile.
struct LayerPicture {
    std::size_t layer = 0;
    Tile tile;
    std::size_t texture = 0;
};

/// A zone's mask on a tile.
struct MaskPlace {
    std::size_t zone = 0;
    Tile tile;
    std::size_t texture = 0;
    int channel = 0;
    float gain = 1; ///< below 1 where zones share the channel
};

struct ExportContent {
    ExportOptions options;
    QString name; ///< with which file names start
    /// With its eyes painted, every vertex on a bone if it has any, and the layers, zones and clips
    /// that the engine gets.
    Character character;
    std::vector<ExportTexture> textures;
    std::vector<ExportMaterial> materials; ///< one for each patch
    std::vector<LayerPicture> slopes;
    std::vector<LayerPicture> tints;
    std::vector<MaskPlace> masks;
    std::vector<Clip> played; ///< see playedClips()
    QStringList warnings;     ///< besides the character's own problems

    /// Null unless a played clip has colour.
    Shared<TextureBasis> playedBasis() const {
        const bool isUsed =
            std::ranges::any_of(played, [](const Clip& clip) { return bool(clip.colour.weights); });
        return isUsed ? character.colour.basis : Shared<TextureBasis>();
    }

    QString modelName() const { return name + (options.usesGlb() ? ".glb" : ".fbx"); }
    /// Names it and decides where it goes. Returns its index.
    std::size_t add(ExportTexture texture);
    /// Of a texture that is in the GLB, which holds them in order.
    int glbIndexOf(std::size_t texture) const {
        return int(
            std::ranges::count_if(std::span(textures).first(texture), &ExportTexture::isInGlb));
    }
};

/// For the target in the character's settings.
ExportContent exportContent(const Character& character, const QString& name, Progress& progress);

} // namespace furrow
