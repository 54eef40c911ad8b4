// Pictures that lie on the skin, one for each UV square.
#pragma once

#include "model/core/shared.h"
#include "model/mesh/mesh.h"

#include <compare>
#include <map>

namespace furrow {

/// One UV square: a UDIM tile of a texture set. Wrinkle maps and masks have a picture for each.
struct Sheet {
    int textureSet = 0;
    int tile = firstUdimTile;

    auto operator<=>(const Sheet&) const = default;
};

/// What tells the texture sets apart in file names: nothing for the first, then "_set2" and so on.
inline QString setSuffix(Sheet sheet) {
    return sheet.textureSet == 0 ? QString() : "_set" + QString::number(sheet.textureSet + 1);
}

template <class Picture>
using SheetMap = std::map<Sheet, Shared<Picture>>;

/// Null where the sheet has no picture.
template <class Picture>
Shared<Picture> pictureOn(const SheetMap<Picture>& pictures, Sheet sheet) {
    const auto found = pictures.find(sheet);
    return found == pictures.end() ? Shared<Picture>() : found->second;
}

} // namespace furrow
