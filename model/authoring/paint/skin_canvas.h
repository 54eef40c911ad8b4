// The posed skin as something to point at and paint on.
#pragma once

#include "model/authoring/paint/brush.h"
#include "model/base/mesh/ray_caster.h"
#include "model/character/rig/posed_rig.h"
#include "model/character/surface/texel_map.h"

namespace furrow {

/// A texel under a brush.
struct Touch {
    QPoint texel;
    QVector3D position; ///< on the posed skin
    float amount = 0;   ///< of all the dabs together, from 0 to 1
};

/// A dab is a ball in space. It paints each texel by where that texel lies on the posed skin, so
/// it keeps its shape across UV seams, UDIM tiles and stretched UVs.
class SkinCanvas {
public:
    /// The side of a new mask. A smaller mask grows to this when first painted on.
    static constexpr int maskSide = 1024;

    /// Follows the character. What is costly is redone only if it changed, and only when needed.
    /// `known` is a posed rig whose results may be shared.
    void setCharacter(const Character& character, const std::optional<PosedRig>& known = {});
    const Character& character() const { return m_character; }

    /// The nearest solid thing along the ray.
    std::optional<RayHit> pick(const Ray& ray);
    /// The skin that a point of a tile shows.
    std::optional<SurfacePoint> pick(Tile tile, QVector2D st);
    /// The skin nearest to a point of the character at rest.
    std::optional<SurfacePoint> nearestAtRest(QVector3D point);
    /// The same place on the character's other side, whatever the pose and the UVs.
    std::optional<SurfacePoint> mirrored(SurfacePoint point);
    bool isSkin(SurfacePoint point) const;

    QVector3D positionOf(SurfacePoint point);
    QVector3D normalOf(SurfacePoint point);
    const TexelMap& texelsOf(Tile tile, QSize size);

    /// The tiles whose visible skin the dabs may reach.
    std::vector<Tile> tilesUnder(std::span<const Dab> dabs);
    std::vector<Touch> touch(Tile tile, QSize size, std::span<const Dab> dabs);

private:
    struct Ball {
        QVector3D centre;
        float radius = 0;
    };

    void pose();
    bool isUnder(Index triangle, const Dab& dab) const;
    void touchTriangle(const TriangleTexels& texels, std::span<const Dab> dabs,
                       std::vector<Touch>& touches) const;

    Character m_character;
    std::optional<PosedRig> m_posed;
    float m_middle = 0;
    std::vector<QVector3D> m_positions, m_normals;
    std::vector<Ball> m_balls; ///< around each triangle
    std::optional<RayCaster> m_caster, m_restCaster;
    std::map<std::tuple<Tile, int, int>, TexelMap> m_texels;
};

/// Where the character's plane of symmetry crosses the X axis.
float middleOf(const Character& character);

} // namespace furrow
