#include "model/import/characters/texture_sets.h"

#include "model/base/mesh/proportions.h"
#include "model/base/mesh/uv_raster.h"

#include <bitset>
#include <numeric>

namespace furrow {
namespace {

constexpr int footprintSide = 128;

/// The texels in use, by tile.
using Footprint = std::map<int, std::bitset<std::size_t(footprintSide) * footprintSide>>;

/// Neighbouring islands may share a few texels on their common edge.
bool overlaps(const Footprint& part, Footprint& set) {
    std::size_t own = 0;
    std::size_t common = 0;
    for (const auto& [tile, texels] : part) {
        own += texels.count();
        common += (texels & set[tile]).count();
    }
    return common > own / 20;
}

} // namespace

void assignTextureSets(Character& character) {
    const Surface& surface = *character.surface;
    const Bounds head = headBounds(surface.mesh().positions);
    std::vector<Footprint> footprints(character.parts.size());
    std::vector<std::ptrdiff_t> verticesInHead(character.parts.size());
    for (const Patch& patch : surface.patches()) {
        auto& texels = footprints[patch.part][patch.tile];
        for (const Triangle& triangle : surface.trianglesOf(patch)) {
            UvTriangle(surface, triangle, {footprintSide, footprintSide})
                .forEachTexel(
                    [&](int x, int y) { texels.set(std::size_t(y) * footprintSide + x); });
        }
        verticesInHead[patch.part] +=
            std::ranges::count_if(surface.verticesOf(patch), [&](const SurfaceVertex& vertex) {
                return surface.mesh().positions[vertex.source].y() >= head.low.y();
            });
    }

    std::vector<std::size_t> order(character.parts.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t part) {
        return std::pair(character.parts[part].role != PartRole::Skin, -verticesInHead[part]);
    });
    std::vector<Footprint> sets;
    for (const std::size_t part : order) {
        std::size_t set = 0;
        while (set < sets.size() && overlaps(footprints[part], sets[set])) {
            ++set;
        }
        sets.resize(std::max(sets.size(), set + 1));
        for (const auto& [tile, texels] : footprints[part]) {
            sets[set][tile] |= texels;
        }
        character.parts[part].textureSet = int(set);
    }
}

} // namespace furrow
