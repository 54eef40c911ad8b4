#include "model/paint/texel_map.h"

#include "model/mesh/uv_raster.h"

namespace furrow {
namespace {

constexpr int noOwner = -1;

void addTexel(TriangleTexels& texels, int x, int y) {
    if (!texels.runs.empty() && texels.runs.back().y == y && texels.runs.back().right == x) {
        ++texels.runs.back().right;
    } else {
        texels.runs.push_back({y, x, x + 1});
    }
}

/// Grows the owned area outwards, one ring of texels at a time.
void pad(Raster<int>& owners, std::vector<TriangleTexels>& map) {
    const QRect sheet(QPoint(), owners.size());
    std::vector<QPoint> ring;
    const auto claimAround = [&](QPoint texel) {
        const int owner = owners.at(texel.x(), texel.y());
        for (const QPoint step : {QPoint(1, 0), QPoint(-1, 0), QPoint(0, 1), QPoint(0, -1)}) {
            const QPoint next = texel + step;
            if (sheet.contains(next) && owners.at(next.x(), next.y()) == noOwner) {
                owners.at(next.x(), next.y()) = owner;
                addTexel(map[owner], next.x(), next.y());
                ring.push_back(next);
            }
        }
    };
    const Raster<int> inside = owners;
    for (int y = 0; y < inside.height(); ++y) {
        for (int x = 0; x < inside.width(); ++x) {
            if (inside.at(x, y) != noOwner) {
                claimAround({x, y});
            }
        }
    }
    for (int grown = 1; grown < std::max(2, owners.width() / 128); ++grown) {
        for (const QPoint texel : std::exchange(ring, {})) {
            claimAround(texel);
        }
    }
}

} // namespace

std::vector<TriangleTexels> mapTexels(const Character& character, Sheet sheet, QSize size) {
    const Surface& surface = *character.surface;
    std::vector<TriangleTexels> map;
    Raster<int> owners(size, noOwner);
    for (const Patch& patch : surface.patches()) {
        if (character.parts[patch.part].role != PartRole::Skin ||
            character.sheetOf(patch) != sheet) {
            continue;
        }
        for (Index i = patch.firstTriangle; i < patch.firstTriangle + patch.triangleCount; ++i) {
            TriangleTexels texels{i, patch.part};
            const UvTriangle layout(surface, surface.triangles()[i], size);
            layout.forEachTexel([&](int x, int y) {
                // Mirrored halves both paint the texels they share, but on the edge between two
                // neighbours only one may, or the edge would get the paint twice.
                const QVector3D weights = layout.weightsAt(x, y);
                const bool isOnEdge = std::min({weights.x(), weights.y(), weights.z()}) < 1e-4F;
                if (std::exchange(owners.at(x, y), int(map.size())) == noOwner || !isOnEdge) {
                    addTexel(texels, x, y);
                }
            });
            map.push_back(std::move(texels));
        }
    }
    pad(owners, map);
    return map;
}

} // namespace furrow
