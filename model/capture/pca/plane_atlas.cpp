#include "model/capture/pca/plane_atlas.h"

#include "model/base/core/error.h"
#include "model/base/images/image_file.h"

namespace furrow {
namespace {

QSize atlasSize(const Raster<std::uint8_t>& planeCounts) {
    int count = 0;
    for (const std::uint8_t planes : planeCounts.texels()) {
        count += pagesFor(planes);
    }
    const int across = pagesAcross(count);
    return QSize(across, std::max((count + across - 1) / across, 1)) * pageSide;
}

} // namespace

int pagesAcross(qint64 pageCount) {
    // Narrow while it stays within 4,096 rows, so that little of the last row of pages is idle.
    constexpr qint64 most = 4096 / pageSide;
    return pageCount <= 15 * most ? 15 : (pageCount <= most * most ? most : 4 * most);
}

qint64 atlasBytes(const Raster<std::uint8_t>& planeCounts) {
    const QSize size = atlasSize(planeCounts);
    return qint64(size.width()) * size.height() * planesInPage;
}

PlaneAtlas packAtlas(const TextureBasis& basis) {
    const QSize size = atlasSize(basis.planeCounts);
    checkImageSize(size.width(), size.height());
    PlaneAtlas atlas{{size, QImage::Format_RGBA8888},
                     {basis.planeCounts.size(), QImage::Format_RGBA8888}};
    atlas.pages.fill(0);
    const int across = size.width() / pageSide;
    int first = 0;
    uchar* entry = atlas.table.bits();
    basis.forEachBlock([&](QRect /*texels*/, std::span<const std::uint8_t> pages) {
        const int planes = int(pages.size() / pageTexels);
        for (const int value : {first, first >> 8, first >> 16, pagesFor(planes)}) {
            *entry++ = uchar(value);
        }
        const int slots = std::min(pagesFor(planes) * planesInPage, int(basis.planeCount()));
        for (int plane = 0; plane < slots; ++plane) {
            const int page = first + plane / planesInPage;
            for (int y = 0; y < pageSide; ++y) {
                uchar* row = atlas.pages.scanLine(page / across * pageSide + y);
                for (int x = 0; x < pageSide; ++x) {
                    row[(page % across * pageSide + x) * planesInPage + plane % planesInPage] =
                        plane < planes ? pages[plane * pageTexels + y * pageSide + x]
                                       : basis.zeros[plane];
                }
            }
        }
        first += pagesFor(planes);
    });
    return atlas;
}

} // namespace furrow
