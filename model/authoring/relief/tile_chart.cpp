#include "model/authoring/relief/tile_chart.h"

namespace furrow {

TileChart::TileChart(const Character& character, Tile tile, int side)
    : m_surface(character.surface), m_texels(character, tile, {side, side}),
      m_blockBounds({side / reliefBlockSide, side / reliefBlockSide}) {
    const int last = m_blockBounds.width() - 1;
    for (const TriangleTexels& texels : m_texels.triangles()) {
        for (const TexelRun& run : texels.runs) {
            for (int left = run.left; left < run.right;) {
                const int column = left / reliefBlockSide;
                const int right = std::min(run.right, (column + 1) * reliefBlockSide);
                Bounds& bounds = m_blockBounds.at(column, std::min(run.y / reliefBlockSide, last));
                for (const int x : {left - 1, right}) {
                    bounds.add(restPositionAt(
                        *m_surface, {texels.triangle, texels.layout.weightsAt(x, run.y)}));
                }
                left = right;
            }
        }
    }
}

QVector2D TileChart::slopeOfRise(QPoint texel, QVector2D rise) const {
    const Surface& skin = *m_surface;
    const TriangleTexels& owner = *m_texels.ownerOf(texel.x(), texel.y());
    const QVector3D across = restPositionAt(skin, {owner.triangle, owner.layout.weightStep(1, 0)});
    const QVector3D down = restPositionAt(skin, {owner.triangle, owner.layout.weightStep(0, 1)});
    const QVector3D area = cross(across, down);
    const QVector3D gradient = (cross(down, area) * rise.x() + cross(area, across) * rise.y()) /
                               std::max(area.lengthSquared(), 1e-20F);

    const SurfacePoint point =
        SurfacePoint{owner.triangle, owner.layout.weightsAt(texel.x(), texel.y())}.inside();
    const QVector3D normal = restNormalAt(skin, point);
    const QVector4D frame = valueAt(skin, point, &SurfaceVertex::tangent);
    const QVector3D tangent = unit(reject(frame.toVector3D(), normal));
    return {-dot(gradient, tangent), -dot(gradient, cross(normal, tangent)) * frame.w()};
}

} // namespace furrow
