// A basis as a shader reads it: four planes to a page, and all pages in one texture.
#pragma once

#include "model/character/stored/texture_basis.h"

namespace furrow {

inline constexpr int planesInPage = 4;

inline int pagesFor(int planes) {
    return (planes + planesInPage - 1) / planesInPage;
}

/// Of an atlas of so many pages.
int pagesAcross(qint64 pageCount);
qint64 atlasBytes(const Raster<std::uint8_t>& planeCounts);

struct PlaneAtlas {
    QImage pages;
    /// A texel for each block: the number of its first page in red, green and blue, from the least
    /// significant byte up, and how many it has in alpha.
    QImage table;
};

PlaneAtlas packAtlas(const TextureBasis& basis);

} // namespace furrow
