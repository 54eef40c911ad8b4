#include "model/character/stored/part.h"

namespace furrow {

bool Part::isSeeThrough() const {
    if (opacity < 1 || role == PartRole::TearLine || role == PartRole::EyeShadow) {
        return true;
    }
    return finish.alphaMode == AlphaMode::Blend
               ? role == PartRole::HairCard || role == PartRole::Plain
               : role == PartRole::HairCard && finish.alphaMode == AlphaMode::ByRole;
}

bool Part::isCutOut() const {
    return !isSeeThrough() &&
           (finish.alphaMode == AlphaMode::ByRole ? !texture(MapKind::Opacity).tiles.empty()
                                                  : finish.alphaMode != AlphaMode::Opaque);
}

void assignTexture(Part& part, MapKind kind, const Texture& texture) {
    Texture& own = part.texture(kind);
    const bool hasMap = !texture.tiles.empty();
    if (own.tiles.empty() == hasMap) {
        const Colour white(1, 1, 1);
        Finish& finish = part.finish;
        if (kind == MapKind::Albedo) {
            part.colour = hasMap ? white : Part().colour;
        } else if (kind == MapKind::Roughness) {
            finish.roughness = hasMap ? std::optional(1.0F) : std::nullopt;
        } else if (kind == MapKind::Metal) {
            finish.metal = hasMap ? 1 : 0;
        } else if (kind == MapKind::Emission) {
            finish.emission = hasMap ? white : Colour();
        } else if (kind == MapKind::Opacity && hasMap && finish.alphaMode == AlphaMode::Opaque) {
            finish.alphaMode = AlphaMode::ByRole;
        }
    }
    const TexturePlacement placement = std::exchange(own, texture).use.placement;
    if (hasMap && own.use.placement.isPlain()) {
        own.use.placement = placement;
    }
    if (kind == MapKind::Opacity && hasMap && own.use.channel == TextureChannel::Red &&
        hasTransparency(own.tiles.begin()->second->pixels)) {
        own.use.channel = TextureChannel::Alpha;
    }
}

} // namespace furrow
