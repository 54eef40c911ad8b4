// The things that a brush can paint on: a zone's mask, or one of the skin's maps.
#pragma once

#include "model/character/stored/character.h"

#include <variant>

namespace furrow {

/// A zone by index, or a skin map.
using PaintTarget = std::variant<std::size_t, SkinMap>;

/// A mask is always painted towards one; gloss and scattering towards a value of the artist's.
bool isMask(PaintTarget target);

/// The value where nothing is painted, and to which the eraser leads.
float unpaintedValue(PaintTarget target);

QString nameOf(const Character& character, PaintTarget target);
Colour overlayColourOf(const Character& character, PaintTarget target);

template <class MaybeConstCharacter>
auto& masksOf(MaybeConstCharacter& character, PaintTarget target) {
    const auto* zone = std::get_if<std::size_t>(&target);
    return zone != nullptr ? character.zones[*zone].masks
                           : character.skinMaps[std::size_t(std::get<SkinMap>(target))];
}

} // namespace furrow
