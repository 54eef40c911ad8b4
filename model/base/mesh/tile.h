// Pictures that lie on the skin, one for each UV square.
#pragma once

#include "model/base/core/shared.h"
#include "model/base/mesh/mesh.h"

#include <compare>
#include <map>

namespace furrow {

inline constexpr int mostTextureSets = 1 << 20;

/// One UV square: a UDIM tile of a texture set. Wrinkle maps and masks have a picture for each.
struct Tile {
    int textureSet = 0;
    int udim = firstUdimTile;

    auto operator<=>(const Tile&) const = default;
};

/// What tells the texture sets apart in file names: nothing for the first, then "_set2" and so on.
inline QString setSuffix(Tile tile) {
    return tile.textureSet == 0 ? QString() : "_set" + QString::number(tile.textureSet + 1);
}

template <class Picture>
using TileMap = std::map<Tile, Shared<Picture>>;

/// Null where the tile has no picture.
template <class Picture>
Shared<Picture> pictureOn(const TileMap<Picture>& pictures, Tile tile) {
    const auto found = pictures.find(tile);
    return found == pictures.end() ? Shared<Picture>() : found->second;
}

} // namespace furrow
