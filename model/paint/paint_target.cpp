#include "model/paint/paint_target.h"

#include "model/settings/catalogue.h"

namespace furrow {

QString nameOf(const Character& character, PaintTarget target) {
    const auto* zone = std::get_if<std::size_t>(&target);
    return zone != nullptr ? character.zones[*zone].name
                           : skinMapKinds[std::size_t(std::get<SkinMap>(target))].label;
}

float unpaintedValue(PaintTarget target) {
    if (std::holds_alternative<std::size_t>(target)) {
        return 0;
    }
    return std::get<SkinMap>(target) == SkinMap::Gloss ? mainGloss : 1;
}

} // namespace furrow
