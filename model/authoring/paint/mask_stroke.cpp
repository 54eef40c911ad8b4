#include "model/authoring/paint/mask_stroke.h"

#include "model/base/core/disjoint_sets.h"

#include <numeric>

namespace furrow {
namespace {

float valueIn(const Mask& mask, QPoint texel) {
    return float(mask.at(texel.x(), texel.y())) / Mask::full;
}

void setValueIn(Mask& mask, QPoint texel, float value) {
    mask.set(texel.x(), texel.y(), Mask::Value(std::lrint(saturate(value) * Mask::full)));
}

/// Means of values scattered in space. Spreading each over the corners of its cell and gathering
/// them again the same way is a blur that knows nothing of UVs.
class BlurGrid {
public:
    BlurGrid(const Bounds& box, float radius)
        : m_origin(box.low), m_cell(std::max(radius, 2 * box.radius() / mostCells)) {
        for (int axis = 0; axis < 3; ++axis) {
            m_counts[axis] = std::size_t(box.size()[axis] / m_cell) + 2;
        }
        m_sums.resize(m_counts[0] * m_counts[1] * m_counts[2]);
    }

    void add(QVector3D position, float value) {
        forCorners(position,
                   [&](QVector2D& sum, float weight) { sum += QVector2D(value, 1) * weight; });
    }

    float meanAt(QVector3D position) {
        QVector2D total;
        forCorners(position, [&](const QVector2D& sum, float weight) { total += sum * weight; });
        return total.x() / total.y();
    }

private:
    static constexpr float mostCells = 160;

    template <class Visit>
    void forCorners(QVector3D position, const Visit& visit) {
        const QVector3D at = (position - m_origin) / m_cell;
        for (unsigned corner = 0; corner < 8; ++corner) {
            std::size_t index = 0;
            float weight = 1;
            for (int axis = 0; axis < 3; ++axis) {
                const std::size_t cell = std::min(std::size_t(at[axis]), m_counts[axis] - 2) +
                                         ((corner >> unsigned(axis)) & 1U);
                index = index * m_counts[axis] + cell;
                weight *= 1 - std::abs(at[axis] - float(cell));
            }
            visit(m_sums[index], weight);
        }
    }

    QVector3D m_origin;
    float m_cell;
    std::array<std::size_t, 3> m_counts{};
    std::vector<QVector2D> m_sums;
};

/// Whether each of the surface's triangles hangs together with `start` in UV space.
std::vector<bool> islandOf(const Surface& surface, Index start) {
    DisjointSets sets(surface.vertices().size());
    for (const Triangle& triangle : surface.trianglesOf(patchOf(surface, start))) {
        sets.join(triangle[0], triangle[1]);
        sets.join(triangle[0], triangle[2]);
    }
    std::vector<bool> members(surface.triangles().size());
    for (std::size_t triangle = 0; triangle < members.size(); ++triangle) {
        members[triangle] = sets.leaderOf(surface.triangles()[triangle][0]) ==
                            sets.leaderOf(surface.triangles()[start][0]);
    }
    return members;
}

} // namespace

MaskStroke::MaskStroke(SkinCanvas& canvas, TileMap<Mask> masks, float unpainted, int side)
    : m_canvas(canvas), m_masks(std::move(masks)), m_unpainted(unpainted), m_side(side) {}

MaskStroke::TileWork& MaskStroke::workOn(Tile tile) {
    if (!m_work.contains(tile)) {
        const Shared<Mask> found = pictureOn(m_masks, tile);
        Mask mask = found ? *found : Mask({m_side, m_side}, m_unpainted);
        if (const QSize size = mask.size().expandedTo({m_side, m_side}); size != mask.size()) {
            mask = Mask(mask.values().resized(size));
        }
        m_work.emplace(tile, TileWork{mask, Mask(mask.size()), mask});
    }
    return m_work.at(tile);
}

void MaskStroke::publish(Tile tile) {
    if (const Mask& mask = m_work.at(tile).now; mask.isAll(m_unpainted)) {
        m_masks.erase(tile);
    } else {
        m_masks[tile] = Shared(mask);
    }
}

void MaskStroke::lay(std::span<const Dab> dabs, const std::function<float(float)>& goalFor) {
    for (const Tile tile : m_canvas.tilesUnder(dabs)) {
        TileWork& work = workOn(tile);
        for (const Touch& touch : m_canvas.touch(tile, work.now.size(), dabs)) {
            const float cover = mix(valueIn(work.cover, touch.texel), 1.0F, touch.amount);
            const float before = valueIn(work.before, touch.texel);
            setValueIn(work.cover, touch.texel, cover);
            setValueIn(work.now, touch.texel,
                       mix(before, goalFor(before), cover * dabs.front().brush.opacity));
        }
        publish(tile);
    }
}

void MaskStroke::paint(std::span<const Dab> dabs) {
    lay(dabs, [&](float) { return dabs.front().brush.goal; });
}

void MaskStroke::shift(std::span<const Dab> dabs, float change) {
    lay(dabs, [change](float before) { return before + change; });
}

void MaskStroke::smooth(std::span<const Dab> dabs, float radius) {
    std::map<Tile, std::vector<Touch>> touched;
    Bounds box;
    for (const Tile tile : m_canvas.tilesUnder(dabs)) {
        for (const Touch& touch :
             touched[tile] = m_canvas.touch(tile, workOn(tile).now.size(), dabs)) {
            box.add(touch.position);
        }
    }
    BlurGrid grid(box, radius);
    for (const auto& [tile, touches] : touched) {
        const Mask& mask = workOn(tile).now;
        for (const Touch& touch : touches) {
            grid.add(touch.position, valueIn(mask, touch.texel));
        }
    }
    for (const auto& [tile, touches] : touched) {
        Mask& mask = workOn(tile).now;
        for (const Touch& touch : touches) {
            setValueIn(mask, touch.texel,
                       mix(valueIn(mask, touch.texel), grid.meanAt(touch.position),
                           touch.amount * dabs.front().brush.opacity));
        }
        publish(tile);
    }
}

void MaskStroke::flood(const Brush& brush, const std::function<float(SurfacePoint)>& amountAt) {
    for (const Tile tile : m_canvas.character().skinTiles()) {
        TileWork& work = workOn(tile);
        const Raster<float> amounts = m_canvas.texelsOf(tile, work.before.size()).paint(amountAt);
        work.now = work.before;
        for (int y = 0; y < amounts.height(); ++y) {
            for (int x = 0; x < amounts.width(); ++x) {
                if (const float amount = amounts.at(x, y); amount > 0) {
                    setValueIn(
                        work.now, {x, y},
                        mix(valueIn(work.before, {x, y}), brush.goal, amount * brush.opacity));
                }
            }
        }
        publish(tile);
    }
}

void MaskStroke::fill(SurfacePoint point, const Brush& brush) {
    const std::vector<bool> island = islandOf(*m_canvas.character().surface, point.triangle);
    flood(brush, [&](SurfacePoint at) { return island[at.triangle] ? 1.0F : 0.0F; });
}

void MaskStroke::gradient(QVector3D from, QVector3D to, const Brush& brush) {
    const QVector3D across = (from - to) / std::max((from - to).lengthSquared(), 1e-6F);
    flood(brush,
          [&](SurfacePoint at) { return saturate(dot(m_canvas.positionOf(at) - to, across)); });
}

} // namespace furrow
