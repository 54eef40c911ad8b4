#include "model/export/content/export_materials.h"

#include "model/authoring/relief/detail_map.h"
#include "model/base/core/names.h"
#include "model/base/core/phrase.h"
#include "model/character/surface/material.h"
#include "model/export/content/map_recipe.h"
#include "model/export/textures/texture_file.h"

#include <QRegularExpression>

namespace furrow {
namespace {

class MaterialPlanner {
public:
    explicit MaterialPlanner(ExportContent& content)
        : m_content(content), m_character(content.character), m_options(content.options),
          m_materials(materialsOf(m_character)) {}

    void add(const Patch& patch) {
        const Part& part = m_character.parts[patch.part];
        const Material& own = m_materials[patch.part];
        ExportMaterial material{nameOf(patch),
                                patch,
                                own.colour,
                                {1, 1, 1},
                                part.visible ? part.opacity : 0,
                                roughnessOf(own.gloss),
                                own.refractiveIndex,
                                own.specular,
                                part.isSeeThrough() || !part.visible,
                                {},
                                own.metal};
        // Gloss cannot say the roughest, so a material's own number goes out as it came.
        if (part.finish.roughness && own.gloss == glossFromRoughness(*part.finish.roughness)) {
            material.roughness = *part.finish.roughness;
        }
        addAlbedo(material, own.colour);
        addRelief(material);
        addReflection(material, own.gloss);
        if (MapRecipe emission = recipeFrom(TextureKind::Emission, MapKind::Emission, patch);
            emission.image) {
            use(material, emission);
        }
        if (m_options.isForEngine() && part.role == PartRole::Skin) {
            if (const Shared<Mask> scattering = painted(SkinMap::Scattering, patch)) {
                use(material, {.kind = TextureKind::Scattering, .painted = scattering});
            }
            if (m_character.settings[setting::microEnabled]) {
                use(material, {TextureKind::Micro});
            }
        }
        m_content.materials.push_back(std::move(material));
    }

private:
    Shared<Mask> painted(SkinMap kind, const Patch& patch) const {
        return m_character.parts[patch.part].role == PartRole::Skin
                   ? pictureOn(m_character.skinMap(kind), m_character.tileOf(patch))
                   : Shared<Mask>();
    }

    QString nameOf(const Patch& patch) const {
        QString name = m_character.parts[patch.part].name;
        if (std::ranges::count(m_character.surface->patches(), patch.part, &Patch::part) > 1) {
            name += '.' + QString::number(patch.tile);
        }
        // The scripts find materials by name, so the engine must have no cause to change one.
        return m_options.target->packing >= MapPacking::Hdrp
                   ? identifierOf(name) + '_' + QString::number(m_content.materials.size())
                   : uniqueName(name, namesOf(m_content.materials));
    }

    const Part& partOf(const Patch& patch) const { return m_character.parts[patch.part]; }

    /// Whether the model's own materials are all that reads the maps, so that factors can stay
    /// apart.
    bool keepsFactors() const { return m_options.usesGlb() && !m_options.isForEngine(); }

    MapRecipe recipeFrom(TextureKind kind, MapKind map, const Patch& patch) const {
        const Texture& texture = partOf(patch).texture(map);
        return {.kind = kind,
                .image = texture.imageFor(patch.tile),
                .placement = texture.use.placement};
    }

    ChannelSource sourceOf(MapKind map, const Patch& patch, float gain = 1) const {
        const Texture& texture = partOf(patch).texture(map);
        return texture.imageFor(patch.tile)
                   ? ChannelSource{texture.imageFor(patch.tile), texture.use, gain}
                   : ChannelSource{{}, {}, gain};
    }

    void warn(const QString& warning) {
        m_content.warnings.removeAll(warning);
        m_content.warnings.append(warning);
    }

    void addAlbedo(ExportMaterial& material, Colour colour) {
        MapRecipe recipe = recipeFrom(TextureKind::Albedo, MapKind::Albedo, material.patch);
        recipe.opacity = sourceOf(MapKind::Opacity, material.patch);
        if (recipe.image || recipe.opacity.image) {
            // glTF's factor can only darken, and FBX readers drop the colour of a textured
            // material.
            material.inAlbedo =
                m_options.target->packing == MapPacking::Fbx
                    ? colour
                    : Colour(1, 1, 1) * std::max({colour.x(), colour.y(), colour.z(), 1.0F});
            recipe.gain = material.inAlbedo;
            use(material, recipe);
        }
        for (int channel = 0; channel < 3; ++channel) {
            material.colour[channel] =
                saturate(colour[channel] / std::max(material.inAlbedo[channel], 1e-6F));
        }
    }

    void addRelief(ExportMaterial& material) {
        const Patch& patch = material.patch;
        const MapRecipe bump = recipeFrom(TextureKind::Normal, MapKind::Bump, patch);
        MapRecipe recipe = recipeFrom(TextureKind::Normal, MapKind::Normal, patch);
        if (!recipe.image && !bump.image) {
            return;
        }
        recipe.placement = recipe.image ? recipe.placement : bump.placement;
        recipe.bump = bump.image;
        recipe.amount =
            bump.image ? m_character.settings[setting::skinBumpDepth] / patch.millimetresPerUv : 0;
        recipe.green = partOf(patch).greenAxis;
        (keepsFactors() && !bump.image ? material.normalGain : recipe.normalGain) =
            partOf(patch).finish.normalStrength;
        use(material, recipe);
    }

    void addReflection(ExportMaterial& material, float gloss) {
        const Patch& patch = material.patch;
        const Part& part = partOf(patch);
        const MapPacking packing = m_options.target->packing;
        MapRecipe specular = recipeFrom(TextureKind::Specular, MapKind::Specular, patch);
        if (specular.image && packing == MapPacking::Hdrp) {
            warn("HDRP's skin takes no specular map, so it is left out.");
            specular.image = {};
        }
        material.specular *= specular.image ? 2 : 1; // in Furrow, middle grey changes nothing
        MapRecipe recipe{.kind = TextureKind::Roughness,
                         .painted = painted(SkinMap::Gloss, patch),
                         .amount = gloss};
        if (usesRoughnessMap(part, patch.tile)) {
            recipe.roughness =
                sourceOf(MapKind::Roughness, patch, part.finish.roughness.value_or(1));
        } else if (!recipe.painted) {
            recipe.roughness.gain = material.roughness;
        }
        const ChannelSource metal =
            material.metal > 0 ? sourceOf(MapKind::Metal, patch) : ChannelSource{{}, {}, 0};
        const ChannelSource occlusion =
            sourceOf(MapKind::Occlusion, patch, part.finish.occlusionStrength);
        if (packing >= MapPacking::Hdrp) {
            recipe.kind = TextureKind::Packed;
            recipe.image = specular.image;
            recipe.placement = specular.image ? specular.placement : TexturePlacement();
            recipe.metal = {metal.image, metal.use, material.metal};
            recipe.occlusion = occlusion.image ? occlusion : ChannelSource();
            if (recipe.hasPicture() || material.metal > 0) {
                use(material, recipe);
            }
            return;
        }
        addStandardMaps(material, recipe, metal, occlusion);
        if (specular.image) {
            use(material, specular);
        }
    }

    /// glTF has metal in the roughness map's blue, and FBX has it apart.
    void addStandardMaps(ExportMaterial& material, MapRecipe roughness, const ChannelSource& metal,
                         ChannelSource occlusion) {
        if (m_options.usesGlb()) {
            roughness.metal = metal;
        } else if (metal.image) {
            use(material,
                {.kind = TextureKind::Metal, .metal = {metal.image, metal.use, material.metal}});
        }
        if (roughness.hasPicture()) {
            if (keepsFactors() && roughness.isRoughnessUnshifted()) {
                std::swap(material.roughnessGain, roughness.roughness.gain);
            }
            use(material, roughness);
        }
        if (occlusion.image) {
            if (keepsFactors()) {
                std::swap(material.occlusionGain, occlusion.gain);
            }
            use(material, {.kind = TextureKind::Occlusion, .occlusion = occlusion});
        }
    }

    TextureLayout layoutOf(const MapRecipe& recipe) const {
        const QSize size = m_options.fitted(recipe.size(), m_options.mapSize);
        const bool isForUnity = m_options.target->packing == MapPacking::Hdrp;
        switch (recipe.kind) {
        case TextureKind::Albedo:
            return {size,
                    recipe.opacity.image || hasTransparency(recipe.image->pixels) ? Channels::Rgba
                                                                                  : Channels::Rgb,
                    true};
        case TextureKind::Emission:
            return {size, Channels::Rgb, true};
        case TextureKind::Roughness:
            return {size, recipe.metal.gain > 0 ? Channels::Rgb : Channels::Grey};
        case TextureKind::Normal:
            return {size, Channels::RedGreen};
        case TextureKind::Packed:
            return {size, isForUnity || recipe.image ? Channels::Rgba : Channels::Rgb};
        case TextureKind::Micro:
            return {m_options.fitted({microstructureSide, microstructureSide}, m_options.mapSize),
                    isForUnity ? Channels::Rgba : Channels::RedGreen};
        default:
            return {size, Channels::Grey};
        }
    }

    void use(ExportMaterial& material, MapRecipe recipe) {
        if (!recipe.settlePlacement()) {
            warn(phrase("Maps of %1 that lie in different ways are written as one, so some are out "
                        "of place.",
                        partOf(material.patch).name));
        }
        auto known =
            std::ranges::find(m_recipes, recipe, &std::pair<MapRecipe, std::size_t>::first);
        if (known == m_recipes.end()) {
            const TextureLayout layout = layoutOf(recipe);
            const std::size_t index = m_content.add(
                {recipe.kind,
                 layout,
                 {},
                 [recipe, packing = m_options.target->packing] { return drawMap(recipe, packing); },
                 recipe.original(layout.size, keepsFactors()),
                 recipe.placement});
            known = m_recipes.insert(known, {recipe, index});
        }
        material.maps[recipe.kind] = known->second;
        // The first is tiled, and has no seams. The texels that the others show are not known.
        if (recipe.kind != TextureKind::Micro && recipe.placement.isPlain()) {
            m_content.textures[known->second].patches.push_back(material.patch);
        }
    }

    ExportContent& m_content;
    const Character& m_character;
    const ExportOptions& m_options;
    std::vector<Material> m_materials;
    std::vector<std::pair<MapRecipe, std::size_t>> m_recipes; ///< and their textures
};

} // namespace

float roughnessOf(float gloss) {
    return std::sqrt(alphaFromGloss(saturate(gloss)));
}

QString identifierOf(const QString& name) {
    static const QRegularExpression others("[^A-Za-z0-9]+");
    return name.left(40).replace(others, "_");
}

void addMaterials(ExportContent& content) {
    MaterialPlanner planner(content);
    for (const Patch& patch : content.character.surface->patches()) {
        planner.add(patch);
    }
}

} // namespace furrow
