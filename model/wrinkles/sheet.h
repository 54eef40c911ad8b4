// Pictures that lie on the skin, one for each UV square.
#pragma once

#include "model/core/shared.h"

#include <compare>
#include <map>

namespace furrow {

/// One UV square: a UDIM tile of a texture set. Wrinkle maps and masks have a picture for each.
struct Sheet {
    int textureSet = 0;
    int tile = 1001;

    auto operator<=>(const Sheet&) const = default;
};

template <class Picture>
using SheetMap = std::map<Sheet, Shared<Picture>>;

/// Null where the sheet has no picture.
template <class Picture>
Shared<Picture> pictureOn(const SheetMap<Picture>& pictures, Sheet sheet) {
    const auto found = pictures.find(sheet);
    return found == pictures.end() ? Shared<Picture>() : found->second;
}

} // namespace furrow
