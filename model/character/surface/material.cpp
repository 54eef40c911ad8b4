#include "model/character/surface/material.h"

#include "model/character/stored/catalogue.h"

namespace furrow {
namespace {

/// With a roughness map it is mainGloss, so that the map is not shifted.
float glossOf(const Part& part, float byRole) {
    if (!part.texture(MapKind::Roughness).tiles.empty()) {
        return mainGloss;
    }
    return part.finish.roughness && takesOwnRoughness(part)
               ? glossFromRoughness(*part.finish.roughness)
               : byRole;
}

Material finishOf(const Part& part, const Material& skin, const Settings& settings) {
    switch (part.role) {
    case PartRole::Skin:
        return {part.colour * skin.colour, skin.gloss, skin.refractiveIndex, skin.specular};
    case PartRole::Eye:
    case PartRole::TearLine:
        return {part.colour, 0.8F, 1.376F};
    case PartRole::Teeth:
        return {part.colour, glossOf(part, mix(0.25F, 0.75F, settings[setting::mouthWetness])),
                1.5F};
    case PartRole::EyeShadow:
        return {part.colour, 0, 1};
    case PartRole::HairCard:
        return {part.colour, glossOf(part, settings[setting::hairGloss]), 1.55F};
    case PartRole::Plain:
        break;
    }
    return {part.colour, glossOf(part, plainGloss), 1.45F, 1, part.finish.metal};
}

} // namespace

Colour albedoAt(const Surface& surface, const Part& part, const Patch& patch,
                const SurfaceVertex& vertex) {
    const Mesh& mesh = surface.mesh();
    const Colour tint = part.finish.showsVertexColours
                            ? part.colour * mesh.colourOf(vertex.corner).toVector3D()
                            : part.colour;
    const Texture& albedo = part.texture(MapKind::Albedo);
    const Shared<ImageFile> image = albedo.imageFor(patch.tile);
    if (!image) {
        return tint;
    }
    const TexturePlacement& placement = albedo.use.placement;
    const QVector2D st = placement.isPlain()
                             ? vertex.st
                             : placement.placeOf(mesh.uvOf(vertex.corner, placement.uvSet));
    const QImage& pixels = image->pixels;
    const QColor stored = pixels.pixelColor(int(saturate(st.x()) * float(pixels.width() - 1)),
                                            int(saturate(st.y()) * float(pixels.height() - 1)));
    return tint * (image->isFloat() ? Colour(stored.redF(), stored.greenF(), stored.blueF())
                                    : toLinear(stored));
}

bool usesRoughnessMap(const Part& part, int tile) {
    return part.texture(MapKind::Roughness).imageFor(tile) && part.role != PartRole::Eye &&
           part.role != PartRole::TearLine && part.role != PartRole::EyeShadow;
}

Colour ownSkinColour(const Character& character) {
    std::vector<Colour> samples;
    for (const Patch& patch : character.surface->patches()) {
        const Part& part = character.parts[patch.part];
        const std::span vertices = character.surface->verticesOf(patch);
        const std::size_t stride = character.surface->vertices().size() / 600 + 1;
        for (std::size_t i = 0;
             i < vertices.size() && part.role == PartRole::Skin && part.textureSet == 0;
             i += stride) {
            samples.push_back(albedoAt(*character.surface, part, patch, vertices[i]));
        }
    }
    Colour median = Part().colour;
    for (int channel = 0; channel < 3 && !samples.empty(); ++channel) {
        const auto middle = samples.begin() + std::ssize(samples) / 2;
        std::ranges::nth_element(samples, middle, {},
                                 [&](Colour colour) { return colour[channel]; });
        median[channel] = std::max((*middle)[channel], 0.005F);
    }
    return median;
}

std::vector<Material> materialsOf(const Character& character) {
    const Settings& settings = character.settings;
    Material skin{settings[setting::skinTint], settings[setting::skinGloss], 1.4F,
                  settings[setting::specularStrength]};
    if (const float amount = settings[setting::skinToneAmount]; amount > 0) {
        skin.colour *=
            mix(Colour(1, 1, 1), settings[setting::skinTone] / ownSkinColour(character), amount);
    }
    std::vector<Material> materials;
    materials.reserve(character.parts.size());
    for (const Part& part : character.parts) {
        materials.push_back(finishOf(part, skin, settings));
    }
    return materials;
}

} // namespace furrow
