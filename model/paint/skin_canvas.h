// The posed skin as something to paint on.
#pragma once

#include "model/mesh/ray_caster.h"
#include "model/paint/texel_map.h"

namespace furrow {

struct Brush {
    float diameter = 20;   ///< in millimetres on the skin
    float hardness = 0.3F; ///< the share of the radius that has full strength
    float flow = 0.5F;     ///< how far one dab takes a texel towards its goal
    float goal = 1;

    /// A dab's strength at a distance from its centre.
    float strengthAt(float distance) const {
        const float radius = diameter / 2;
        return flow * smoothstep(radius, radius * std::min(hardness, 0.99F), distance);
    }
};

/// A dab is a ball in space. It paints each texel by where that texel lies on the posed skin, so
/// it keeps its shape across UV seams, UDIM tiles and stretched UVs.
class SkinCanvas {
public:
    /// The side of a new mask. A smaller mask grows to this when first painted on.
    static constexpr int maskSide = 1024;

    /// Follows the character. What is costly is redone only if it changed, and only when needed.
    void setCharacter(const Character& character);

    /// The nearest solid thing along the ray.
    std::optional<RayHit> pick(const Ray& ray);

    /// Applies a dab at each centre to the visible skin.
    /// A sheet without a mask counts as `unpainted` all over, and one that becomes so is dropped.
    void paint(SheetMap<Mask>& masks, float unpainted, const Brush& brush,
               std::span<const QVector3D> centres);

private:
    const std::vector<QVector3D>& positions();
    const std::vector<TriangleTexels>& texelsOf(Sheet sheet, QSize size);
    std::array<QVector3D, 3> cornersOf(const Triangle& triangle);
    bool reaches(Sheet sheet, const Bounds& reach);
    void paintSheet(Mask& mask, Sheet sheet, const Brush& brush,
                    std::span<const QVector3D> centres);

    Character m_character;
    std::vector<QVector3D> m_positions;
    std::optional<RayCaster> m_caster;
    std::map<std::tuple<Sheet, int, int>, std::vector<TriangleTexels>> m_texels;
};

} // namespace furrow
