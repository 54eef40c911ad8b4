#include "model/character/surface/texel_map.h"

namespace furrow {
namespace {

void addTexel(TriangleTexels& texels, int x, int y) {
    if (!texels.runs.empty() && texels.runs.back().y == y && texels.runs.back().right == x) {
        ++texels.runs.back().right;
    } else {
        texels.runs.push_back({y, x, x + 1});
    }
}

} // namespace

TexelMap::TexelMap(const Character& character, Tile tile, QSize size) : m_owners(size, noOwner) {
    const Surface& surface = *character.surface;
    for (const Patch& patch : character.skinPatches(tile)) {
        for (Index i = patch.firstTriangle; i < patch.firstTriangle + patch.triangleCount; ++i) {
            TriangleTexels texels{i, patch.part, {surface, surface.triangles()[i], size}};
            texels.layout.forEachTexel([&](int x, int y) {
                // Mirrored halves both paint the texels they share, but on the edge between two
                // neighbours only one may, or the edge would get the paint twice.
                const QVector3D weights = texels.layout.weightsAt(x, y);
                const bool isOnEdge = std::min({weights.x(), weights.y(), weights.z()}) < 1e-4F;
                if (std::exchange(m_owners.at(x, y), int(m_triangles.size())) == noOwner ||
                    !isOnEdge) {
                    addTexel(texels, x, y);
                }
            });
            m_triangles.push_back(std::move(texels));
        }
    }
    growPadding();
}

/// Grows the owned area outwards, one ring of texels at a time.
void TexelMap::growPadding() {
    const QSize tile = size();
    const auto forFreeNeighbours = [&](QPoint texel, const auto& visit) {
        for (const QPoint step : {QPoint(1, 0), QPoint(-1, 0), QPoint(0, 1), QPoint(0, -1)}) {
            const QPoint next = texel + step;
            const bool isOnTile = next.x() >= 0 && next.y() >= 0 && next.x() < tile.width() &&
                                  next.y() < tile.height();
            if (isOnTile && m_owners.at(next.x(), next.y()) == noOwner) {
                visit(next);
            }
        }
    };
    std::vector<QPoint> ring;
    for (int y = 0; y < tile.height(); ++y) {
        for (int x = 0; x < tile.width(); ++x) {
            if (m_owners.at(x, y) != noOwner) {
                forFreeNeighbours({x, y}, [&](QPoint) { ring.emplace_back(x, y); });
            }
        }
    }
    for (int grown = 0; grown < std::max(2, tile.width() / 128); ++grown) {
        for (const QPoint texel : std::exchange(ring, {})) {
            const int owner = m_owners.at(texel.x(), texel.y());
            forFreeNeighbours(texel, [&](QPoint next) {
                m_owners.at(next.x(), next.y()) = owner;
                addTexel(m_triangles[owner], next.x(), next.y());
                m_padding.emplace_back(next, texel);
                ring.push_back(next);
            });
        }
    }
}

Raster<float> TexelMap::paint(const std::function<float(SurfacePoint)>& value) const {
    Raster<float> picture(size());
    for (const TriangleTexels& texels : m_triangles) {
        for (const TexelRun& run : texels.runs) {
            for (int x = run.left; x < run.right; ++x) {
                const SurfacePoint point{texels.triangle, texels.layout.weightsAt(x, run.y)};
                picture.at(x, run.y) = std::max(picture.at(x, run.y), value(point.inside()));
            }
        }
    }
    return picture;
}

VertexMasks::VertexMasks(const Character& character, int side) : m_surface(character.surface) {
    for (const Tile tile : character.skinTiles()) {
        m_maps.try_emplace(tile, character, tile, QSize(side, side));
    }
}

TileMap<Mask> VertexMasks::operator()(std::span<const float> values) const {
    TileMap<Mask> masks;
    for (const auto& [tile, map] : m_maps) {
        Mask mask(
            map.paint([&](SurfacePoint point) { return valueAt(*m_surface, point, values); }));
        if (!mask.isAll(0)) {
            masks[tile] = Shared(std::move(mask));
        }
    }
    return masks;
}

} // namespace furrow
