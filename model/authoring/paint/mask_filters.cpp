#include "model/authoring/paint/mask_filters.h"

#include "model/authoring/paint/skin_canvas.h"
#include "model/base/core/parallel.h"
#include "model/base/core/random.h"

namespace furrow {
namespace {

class MaskFilter {
public:
    MaskFilter(const Character& character, const PaintedMasks& painted)
        : m_character(character), m_surface(*character.surface), m_painted(painted),
          m_caster(m_surface, character.mesh().positions, character.skinPatches()) {
        QSize size(SkinCanvas::maskSide, SkinCanvas::maskSide);
        for (const auto& entry : painted.masks) {
            size = size.expandedTo(entry.second->size());
        }
        for (const Tile tile : character.skinTiles()) {
            m_maps.try_emplace(tile, character, tile, size);
        }
    }

    float valueOn(Tile tile, QVector2D st) const {
        const auto found = m_painted.masks.find(tile);
        return found == m_painted.masks.end() ? m_painted.unpainted
                                              : found->second->sample(st.x(), st.y());
    }
    Tile tileOf(SurfacePoint point) const {
        return m_character.tileOf(patchOf(m_surface, point.triangle));
    }
    float valueOf(SurfacePoint point) const {
        return valueOn(tileOf(point), valueAt(m_surface, point, &SurfaceVertex::st));
    }
    std::optional<float> valueNear(QVector3D position, float reach) const {
        const std::optional<RayHit> hit = m_caster.nearest(position, reach);
        return hit ? std::optional(valueOf(hit->place)) : std::nullopt;
    }

    /// Around the skin that is not `unpainted`.
    Bounds paintedBounds() const {
        Bounds bounds;
        for (const auto& [tile, map] : m_maps) {
            for (int y = 0; m_painted.masks.contains(tile) && y < map.size().height(); ++y) {
                for (int x = 0; x < map.size().width(); ++x) {
                    const QVector2D st(texelCentre(x, map.size().width()),
                                       texelCentre(y, map.size().height()));
                    if (const auto point = std::abs(valueOn(tile, st) - m_painted.unpainted) > 1e-4F
                                               ? map.pointAt(x, y)
                                               : std::nullopt) {
                        bounds.add(restPositionAt(m_surface, point->inside()));
                    }
                }
            }
        }
        return bounds;
    }

    /// The value `step` away from a point along its triangle's plane. The same UV island mostly
    /// has it, which spares the search in space.
    std::optional<float> valueBeside(SurfacePoint point, QVector3D step) const {
        const auto [a, b, c] = sourcesOf(m_surface, point.triangle);
        const std::vector<QVector3D>& positions = m_surface.mesh().positions;
        const QVector3D ab = positions[b] - positions[a];
        const QVector3D ac = positions[c] - positions[a];
        const QVector3D area = cross(ab, ac);
        const QVector3D normal = area / std::max(area.lengthSquared(), 1e-20F);
        const float towardsB = dot(cross(step, ac), normal);
        const float towardsC = dot(cross(ab, step), normal);
        const SurfacePoint moved{
            point.triangle, point.weights + QVector3D(-towardsB - towardsC, towardsB, towardsC)};
        const QVector2D st = valueAt(m_surface, moved, &SurfaceVertex::st);
        const QVector3D goal = restPositionAt(m_surface, moved);
        const TexelMap& map = m_maps.at(tileOf(point));
        const QPoint texel(int(saturate(st.x()) * float(map.size().width() - 1)),
                           int(saturate(st.y()) * float(map.size().height() - 1)));
        const std::optional<SurfacePoint> there = map.pointAt(texel.x(), texel.y());
        if (there && length(restPositionAt(m_surface, there->inside()) - goal) <
                         0.3F * length(step) + 0.3F) {
            return valueOn(tileOf(point), st);
        }
        return valueNear(goal, length(step));
    }

    TileMap<Mask> run(const std::function<float(SurfacePoint)>& valueFor,
                      Progress& progress) const {
        TileMap<Mask> result;
        for (const auto& entry : m_maps) {
            const TexelMap& map = entry.second;
            Raster<float> values(map.size(), m_painted.unpainted);
            parallelRows(values.height(), [&](int y) {
                progress.report(double(y) / values.height());
                for (int x = 0; x < values.width(); ++x) {
                    if (const std::optional<SurfacePoint> point = map.pointAt(x, y)) {
                        values.at(x, y) = valueFor(point->inside());
                    }
                }
            });
            if (Mask mask(values); !mask.isAll(m_painted.unpainted)) {
                result[entry.first] = Shared(std::move(mask));
            }
        }
        return result;
    }

private:
    const Character& m_character;
    const Surface& m_surface;
    const PaintedMasks& m_painted;
    RayCaster m_caster;
    std::map<Tile, TexelMap> m_maps;
};

} // namespace

TileMap<Mask> invertedMasks(const Character& character, const PaintedMasks& painted,
                            Progress& progress) {
    const MaskFilter filter(character, painted);
    return filter.run([&](SurfacePoint point) { return 1 - filter.valueOf(point); }, progress);
}

TileMap<Mask> grownMasks(const Character& character, const PaintedMasks& painted, float millimetres,
                         Progress& progress) {
    constexpr int rimTaps = 12;
    constexpr int innerTaps = 6;
    const MaskFilter filter(character, painted);
    const Bounds bounds = filter.paintedBounds();
    const Surface& surface = *character.surface;
    const float radius = std::abs(millimetres);
    return filter.run(
        [&](SurfacePoint point) {
            if (bounds.distanceTo(restPositionAt(surface, point)) > 1.5F * radius) {
                return painted.unpainted;
            }
            const QVector3D normal = restNormalAt(surface, point);
            const QVector3D across = anyPerpendicular(normal);
            float value = filter.valueOf(point);
            for (int tap = 0; tap < rimTaps + innerTaps; ++tap) {
                const float angle = 2 * pi * float(tap) / rimTaps;
                const QVector2D offset = tap < rimTaps
                                             ? QVector2D(std::cos(angle), std::sin(angle))
                                             : spiralPoint(tap - rimTaps, innerTaps) * 0.7F;
                const QVector3D step =
                    (across * offset.x() + cross(normal, across) * offset.y()) * radius;
                const float other = filter.valueBeside(point, step).value_or(value);
                value = millimetres > 0 ? std::max(value, other) : std::min(value, other);
            }
            return value;
        },
        progress);
}

TileMap<Mask> mirroredMasks(const Character& character, const PaintedMasks& painted,
                            Progress& progress) {
    constexpr float mostAsymmetry = 15;
    const MaskFilter filter(character, painted);
    const Bounds bounds = filter.paintedBounds();
    const float middle = middleOf(character);
    return filter.run(
        [&](SurfacePoint point) {
            QVector3D opposite = restPositionAt(*character.surface, point);
            opposite.setX(2 * middle - opposite.x());
            return bounds.distanceTo(opposite) > mostAsymmetry
                       ? painted.unpainted
                       : filter.valueNear(opposite, mostAsymmetry).value_or(painted.unpainted);
        },
        progress);
}

} // namespace furrow
