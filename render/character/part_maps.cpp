#include "render/character/part_maps.h"

namespace furrow {

bool needsFullMaterial(const Part& part) {
    const Finish& finish = part.finish;
    const auto isSpecial = [&](const Term<MapKind>& kind) {
        const Texture& texture = part.texture(kind.value);
        return !texture.tiles.empty() &&
               (kind.value > MapKind::Bump || !texture.use.placement.isPlain());
    };
    const bool isMetal = finish.metal > 0 && part.role == PartRole::Plain;
    // The plain shader for what is see-through reads no normal map, and always takes the alpha.
    const bool blendsOtherwise = part.isSeeThrough() && finish.alphaMode != AlphaMode::ByRole;
    // Glow is drawn over the solid surface at the very same depth, so it needs the same vertex
    // shader.
    return isMetal || blendsOtherwise || !finish.emission.isNull() || finish.showsVertexColours ||
           finish.isDoubleSided || part.isCutOut() || std::ranges::any_of(mapKinds, isSpecial);
}

PartBlock partBlockOf(const Part& part, const Patch& patch) {
    PartBlock block{};
    for (std::size_t kind = 0; kind < mapKinds.size(); ++kind) {
        const Texture& texture = part.textures[kind];
        const TextureUse& use = texture.use;
        const QTransform place = texture.fromUv(patch.tile);
        const bool isIgnored =
            !texture.imageFor(patch.tile) ||
            (MapKind(kind) == MapKind::Opacity && part.finish.alphaMode == AlphaMode::Opaque);
        block.toS[kind] = {float(place.m11()), float(place.m21()), float(place.dx()),
                           float(use.placement.uvSet < drawnUvSets ? use.placement.uvSet : 0)};
        block.toT[kind] = {float(place.m12()), float(place.m22()), float(place.dy()),
                           isIgnored || use.isInverted ? 1.0F : 0.0F};
        if (!isIgnored) {
            block.channel[kind][int(use.channel)] = use.isInverted ? -1 : 1;
        }
    }
    const Finish& finish = part.finish;
    const bool hasAlpha =
        finish.alphaMode != AlphaMode::Opaque && (part.isSeeThrough() || part.isCutOut());
    block.emission = {finish.emission, 0};
    block.roughness = usesRoughnessMap(part, patch.tile) ? finish.roughness.value_or(1) : -1;
    block.metal = part.role == PartRole::Plain ? finish.metal : 0;
    block.occlusion = finish.occlusionStrength;
    block.vertexColours = finish.showsVertexColours ? 1 : 0;
    block.albedoAlpha = hasAlpha && !part.texture(MapKind::Opacity).imageFor(patch.tile) ? 1 : 0;
    block.vertexAlpha = hasAlpha ? block.vertexColours : 0;
    block.cutoff = part.isCutOut() ? std::max(finish.alphaCutoff, 1e-6F) : 0;
    return block;
}

} // namespace furrow
