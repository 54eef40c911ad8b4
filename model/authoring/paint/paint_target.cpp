#include "model/authoring/paint/paint_target.h"

#include "model/character/stored/catalogue.h"

namespace furrow {

QString nameOf(const Character& character, PaintTarget target) {
    const auto* zone = std::get_if<std::size_t>(&target);
    return zone != nullptr ? character.zones[*zone].name
                           : skinMapKinds[std::size_t(std::get<SkinMap>(target))].label;
}

Colour overlayColourOf(const Character& character, PaintTarget target) {
    const auto* zone = std::get_if<std::size_t>(&target);
    return zone != nullptr ? character.zones[*zone].colour : Colour(0.05F, 0.35F, 0.9F);
}

bool isMask(PaintTarget target) {
    const auto* map = std::get_if<SkinMap>(&target);
    return map == nullptr || *map >= SkinMap::FacePart1;
}

float unpaintedValue(PaintTarget target) {
    if (isMask(target)) {
        return 0;
    }
    return std::get<SkinMap>(target) == SkinMap::Gloss ? mainGloss : 1;
}

} // namespace furrow
