// Says which place on the skin each texel of a tile stands for.
#pragma once

#include "model/base/mesh/surface_point.h"
#include "model/base/mesh/uv_raster.h"
#include "model/character/stored/character.h"

#include <functional>

namespace furrow {

/// Texels from `left` up to but without `right`.
struct TexelRun {
    int y = 0;
    int left = 0;
    int right = 0;
};

struct TriangleTexels {
    Index triangle = 0; ///< of the surface
    Index part = 0;
    UvTriangle layout;
    std::vector<TexelRun> runs;
};

/// Besides the texels inside it, a triangle owns the unused ones nearest to it, as far as 1/128 of
/// the tile's width. Maps so spread past UV seams, and hold in filtering and mip levels.
class TexelMap {
public:
    TexelMap(const Character& character, Tile tile, QSize size);

    QSize size() const { return m_owners.size(); }
    /// Where UVs overlap, as mirrored halves do, a texel is in the runs of each triangle.
    const std::vector<TriangleTexels>& triangles() const { return m_triangles; }

    /// Null for a texel that is neither skin nor padding. Where UVs overlap, the last triangle.
    const TriangleTexels* ownerOf(int x, int y) const {
        const int owner = m_owners.at(x, y);
        return owner == noOwner ? nullptr : &m_triangles[owner];
    }
    /// In the padding the point lies outside its triangle, in the same plane.
    std::optional<SurfacePoint> pointAt(int x, int y) const {
        const TriangleTexels* owner = ownerOf(x, y);
        return owner == nullptr
                   ? std::nullopt
                   : std::optional(SurfacePoint{owner->triangle, owner->layout.weightsAt(x, y)});
    }

    /// Copies the texels at the skin's edges into the padding.
    template <class T>
    void pad(Raster<T>& picture) const {
        for (const auto& [texel, source] : m_padding) {
            picture.at(texel.x(), texel.y()) = picture.at(source.x(), source.y());
        }
    }

    /// A picture of `value` at each place. Where UVs overlap, the largest counts.
    Raster<float> paint(const std::function<float(SurfacePoint)>& value) const;

private:
    static constexpr int noOwner = -1;

    void growPadding();

    Raster<int> m_owners; ///< indices into m_triangles
    std::vector<TriangleTexels> m_triangles;
    std::vector<std::pair<QPoint, QPoint>> m_padding; ///< each texel, and the one it grew from
};

/// Makes masks from values at the mesh's vertices.
class VertexMasks {
public:
    VertexMasks(const Character& character, int side);

    /// Tiles on which all values are zero are left out.
    TileMap<Mask> operator()(std::span<const float> values) const;

private:
    Shared<Surface> m_surface;
    std::map<Tile, TexelMap> m_maps;
};

} // namespace furrow
