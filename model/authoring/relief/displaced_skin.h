// The skin, subdivided where it has wrinkles with height, and moved by them.
#pragma once

#include "model/base/core/progress.h"
#include "model/character/rig/deform.h"
#include "model/character/stored/character.h"

#include <functional>

namespace furrow {

/// Its vertices are the surface's and then midpoints of edges. An edge is split for both the
/// triangles on it, and copies of a vertex at UV seams move together, so the skin cannot crack.
class DisplacedSkin {
public:
    /// Edges under relief are halved until they are at most `edgeLength` millimetres.
    DisplacedSkin(const Character& character, float edgeLength, Progress& progress);

    const std::vector<Triangle>& triangles() const { return m_triangles; }
    /// A skin patch's run of those triangles; nothing for other patches.
    std::optional<Patch> patchFor(const Patch& patch) const;

    /// From a value for each of the surface's vertices, one for each of these.
    template <class Value, class Middle>
    std::vector<Value> extended(std::span<const Value> base, const Middle& middle) const {
        std::vector<Value> values(base.begin(), base.end());
        values.reserve(m_points.size());
        for (const auto& [a, b] : m_midpoints) {
            values.push_back(middle(values[a], values[b]));
        }
        return values;
    }

    /// How much of a layer's height shows at a place.
    using Amount = std::function<float(std::size_t layer, Tile tile, QVector2D st)>;
    /// Normals stay those of the smooth skin, since the slope maps already hold the relief.
    std::vector<PosedVertex> displaced(std::span<const PosedVertex> posed,
                                       const Amount& amount) const;

private:
    struct Height {
        Index point = 0;
        QVector2D st;
        float millimetres = 0;
    };
    struct Relief {
        std::size_t layer = 0;
        Tile tile;
        std::vector<Height> heights;
    };

    std::vector<std::pair<Index, Index>> m_midpoints;
    std::vector<Index> m_points; ///< for each vertex; the same for its copies
    std::size_t m_pointCount = 0;
    std::vector<Triangle> m_triangles;
    std::vector<std::pair<Patch, Patch>> m_patches;
    std::vector<Relief> m_reliefs;
};

} // namespace furrow
