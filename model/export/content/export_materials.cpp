#include "model/export/content/export_materials.h"

#include "model/authoring/relief/detail_map.h"
#include "model/authoring/wrinkles/map_loading.h"
#include "model/base/core/names.h"
#include "model/character/surface/material.h"
#include "model/export/content/wrinkle_textures.h"
#include "model/export/textures/texture_file.h"

#include <QRegularExpression>

namespace furrow {
namespace {

/// All that a map is made from. Materials whose maps have one recipe share the texture.
struct MapRecipe {
    TextureKind kind = TextureKind::Albedo;
    Shared<ImageFile> image;
    Shared<ImageFile> bump;
    Shared<Mask> painted;
    Colour gain{1, 1, 1};
    float amount = 0; ///< the bump's depth over the tile's width, or the gloss
    GreenAxis green = GreenAxis::Up;

    bool operator==(const MapRecipe&) const = default;

    QSize size() const {
        return (image ? image->pixels.size() : QSize(1, 1))
            .expandedTo(bump ? bump->pixels.size() : QSize())
            .expandedTo(painted ? painted->size() : QSize());
    }
};

QVector4D greyTexel(float value) {
    return {value, value, value, 1};
}

bool hasTransparency(const QImage& pixels) {
    if (!pixels.hasAlphaChannel()) {
        return false;
    }
    const QImage alpha = pixels.convertToFormat(QImage::Format_Alpha8);
    for (int y = 0; y < alpha.height(); ++y) {
        if (std::ranges::min(std::span(alpha.constScanLine(y), alpha.width())) < 255) {
            return true;
        }
    }
    return false;
}

/// Green up, with the bump map added in.
Texels normalTexels(const MapRecipe& recipe) {
    SlopeMap slopes =
        (recipe.image ? slopesFromNormalMap(*recipe.image, recipe.green) : SlopeMap({1, 1}))
            .resized(recipe.size());
    if (recipe.bump) {
        std::ranges::transform(slopes.texels(),
                               slopesFromBumpMap(*recipe.bump).resized(slopes.size()).texels(),
                               slopes.texels().begin(),
                               [&](QVector2D a, QVector2D b) { return a + b * recipe.amount; });
    }
    return slopes.map([](QVector2D slope) {
        return QVector4D(unit({slope, 1}) / 2 + QVector3D(128.0F / 255, 128.0F / 255, 0.5F), 1);
    });
}

Raster<float> roughnessValues(const MapRecipe& recipe) {
    const Raster<float> gloss =
        recipe.painted ? recipe.painted->values() : Raster<float>({1, 1}, mainGloss);
    return gloss
        .map([&](float painted) { return roughnessOf(recipe.amount + painted - mainGloss); })
        .resized(recipe.size());
}

/// Unity's mask map is metal, occlusion, detail and smoothness. Unreal's is occlusion, roughness
/// and metal, here with the specular map in alpha.
Texels packedTexels(const MapRecipe& recipe, MapPacking packing) {
    const Raster<float> roughness = roughnessValues(recipe);
    Texels texels =
        (recipe.image ? imageValues(recipe.image->pixels) : Texels({1, 1}, greyTexel(1)))
            .resized(roughness.size());
    std::ranges::transform(texels.texels(), roughness.texels(), texels.texels().begin(),
                           [&](QVector4D specular, float rough) {
                               return packing == MapPacking::Hdrp
                                          ? QVector4D(0, 1, 1, 1 - rough)
                                          : QVector4D(1, rough, 0, specular.x());
                           });
    return texels;
}

/// Slopes, but for Unity a detail map: albedo, Y, smoothness and X, each neutral at a half.
DrawnTexture microTexture(MapPacking packing) {
    const SlopeMap slopes = microstructure();
    if (packing == MapPacking::Hdrp) {
        return {slopes.map([](QVector2D slope) {
            const QVector3D normal = unit({slope, 1}) / 2;
            return QVector4D(0.5F, 0.5F + normal.y(), 0.5F, 0.5F + normal.x());
        })};
    }
    Raster<QVector3D> relief(slopes.size());
    std::ranges::transform(slopes.texels(), cavityOf(slopes).texels(), relief.texels().begin(),
                           [](QVector2D slope, float ambientOcclusion) {
                               return QVector3D(slope, 1 - ambientOcclusion);
                           });
    return slopeTexture(relief);
}

DrawnTexture drawMap(const MapRecipe& recipe, MapPacking packing) {
    switch (recipe.kind) {
    case TextureKind::Albedo:
        return {linearTexels(*recipe.image).map([&](QVector4D texel) {
            return texel * QVector4D(recipe.gain, 1);
        })};
    case TextureKind::Normal:
        return {normalTexels(recipe)};
    case TextureKind::Roughness:
        return {roughnessValues(recipe).map(greyTexel)};
    case TextureKind::Specular:
        return {imageValues(recipe.image->pixels).map([](QVector4D texel) {
            return greyTexel(texel.x());
        })};
    case TextureKind::Scattering:
        return {recipe.painted->values().map(greyTexel)};
    case TextureKind::Packed:
        return {packedTexels(recipe, packing)};
    default:
        return microTexture(packing);
    }
}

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
                                part.isSeeThrough() || !part.visible};
        const auto image = [&](MapKind kind) { return part.texture(kind).imageFor(patch.tile); };
        if (image(MapKind::Albedo)) {
            // glTF's factor can only darken, and FBX readers drop the colour of a textured
            // material.
            material.inAlbedo = m_options.target->packing == MapPacking::Fbx
                                    ? own.colour
                                    : Colour(1, 1, 1) * std::max({own.colour.x(), own.colour.y(),
                                                                  own.colour.z(), 1.0F});
            use(material, {TextureKind::Albedo, image(MapKind::Albedo), {}, {}, material.inAlbedo});
        }
        for (int channel = 0; channel < 3; ++channel) {
            material.colour[channel] =
                saturate(own.colour[channel] / std::max(material.inAlbedo[channel], 1e-6F));
        }
        if (image(MapKind::Normal) || image(MapKind::Bump)) {
            const float depth =
                image(MapKind::Bump)
                    ? m_character.settings[setting::skinBumpDepth] / patch.millimetresPerUv
                    : 0;
            use(material, {TextureKind::Normal,
                           image(MapKind::Normal),
                           image(MapKind::Bump),
                           {},
                           {1, 1, 1},
                           depth,
                           part.greenAxis});
        }
        addReflection(material, image(MapKind::Specular), own.gloss);
        if (m_options.isForEngine() && part.role == PartRole::Skin) {
            if (const Shared<Mask> scattering = painted(SkinMap::Scattering, patch)) {
                use(material, {TextureKind::Scattering, {}, {}, scattering});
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

    void addReflection(ExportMaterial& material, Shared<ImageFile> specular, float gloss) {
        if (specular && m_options.target->packing == MapPacking::Hdrp) {
            const QString warning = "HDRP's skin takes no specular map, so it is left out.";
            m_content.warnings.removeAll(warning);
            m_content.warnings.append(warning);
            specular = {};
        }
        const Shared<Mask> glossMap = painted(SkinMap::Gloss, material.patch);
        material.specular *= specular ? 2 : 1; // in Furrow, middle grey changes nothing
        if (m_options.target->packing >= MapPacking::Hdrp) {
            if (specular || glossMap) {
                use(material, {TextureKind::Packed, specular, {}, glossMap, {1, 1, 1}, gloss});
            }
            return;
        }
        if (glossMap) {
            use(material, {TextureKind::Roughness, {}, {}, glossMap, {1, 1, 1}, gloss});
        }
        if (specular) {
            use(material, {TextureKind::Specular, specular});
        }
    }

    TextureLayout layoutOf(const MapRecipe& recipe) const {
        const QSize size = m_options.fitted(recipe.size(), m_options.mapSize);
        const bool isForUnity = m_options.target->packing == MapPacking::Hdrp;
        switch (recipe.kind) {
        case TextureKind::Albedo:
            return {size, hasTransparency(recipe.image->pixels) ? Channels::Rgba : Channels::Rgb,
                    true};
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

    static bool isGoodAsItIs(const MapRecipe& recipe, QSize size) {
        if (!recipe.image || recipe.image->pixels.size() != size ||
            !QStringList{"png", "jpg"}.contains(recipe.image->extension)) {
            return false;
        }
        const QImage& pixels = recipe.image->pixels;
        return recipe.kind == TextureKind::Albedo
                   ? recipe.gain == Colour(1, 1, 1)
                   : recipe.kind == TextureKind::Normal && !recipe.bump &&
                         recipe.green == GreenAxis::Up &&
                         pixels.pixelColor(pixels.rect().center()).blue() > 0;
    }

    void use(ExportMaterial& material, const MapRecipe& recipe) {
        auto known =
            std::ranges::find(m_recipes, recipe, &std::pair<MapRecipe, std::size_t>::first);
        if (known == m_recipes.end()) {
            const TextureLayout layout = layoutOf(recipe);
            const std::size_t index = m_content.add(
                {recipe.kind,
                 layout,
                 {},
                 [recipe, packing = m_options.target->packing] { return drawMap(recipe, packing); },
                 isGoodAsItIs(recipe, layout.size) ? recipe.image : Shared<ImageFile>()});
            known = m_recipes.insert(known, {recipe, index});
        }
        material.maps[recipe.kind] = known->second;
        if (recipe.kind != TextureKind::Micro) { // which is tiled, and has no seams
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
