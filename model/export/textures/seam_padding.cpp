#include "model/export/textures/seam_padding.h"

#include "model/base/core/smooth_fill.h"
#include "model/base/mesh/uv_raster.h"

namespace furrow {
namespace {

Known shownTexels(const Surface& surface, std::span<const Patch> patches, QSize size) {
    Known shown(size);
    for (const Patch& patch : patches) {
        for (const Triangle& triangle : surface.trianglesOf(patch)) {
            bool hasTexel = false;
            UvTriangle(surface, triangle, size).forEachTexel([&](int x, int y) {
                shown.at(x, y) = 1;
                hasTexel = true;
            });
            if (!hasTexel) { // it slips between the texels' centres
                const auto st = [&](int corner) { return surface.vertices()[triangle[corner]].st; };
                const QVector2D centre = (st(0) + st(1) + st(2)) / 3;
                shown.at(std::clamp(int(centre.x() * float(size.width())), 0, size.width() - 1),
                         std::clamp(int(centre.y() * float(size.height())), 0, size.height() - 1)) =
                    1;
            }
        }
    }
    return shown;
}

} // namespace

Texels paddedAndResized(Texels texels, const Surface& surface, std::span<const Patch> patches,
                        QSize size) {
    if (!patches.empty() && std::ranges::none_of(patches, &Patch::repeats)) {
        fillSmoothly(texels, shownTexels(surface, patches, texels.size()), 0);
    }
    return texels.size() == size ? std::move(texels) : texels.resized(size);
}

} // namespace furrow
