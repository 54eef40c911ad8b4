#include "model/authoring/paint/skin_canvas.h"

#include "model/base/mesh/proportions.h"
#include "model/character/rig/deform.h"

namespace furrow {

float middleOf(const Character& character) {
    // Most characters are modelled about zero, and a scan's ears may put its box a little off.
    const Bounds head = headBounds(character.mesh().positions);
    return std::abs(head.centre().x()) < head.size().x() / 40 ? 0 : head.centre().x();
}

void SkinCanvas::setCharacter(const Character& character, const std::optional<PosedRig>& known) {
    const std::optional<PosedRig>& nearest = known ? known : m_posed;
    const PosedRig posed = nearest ? nearest->updated(character) : PosedRig(character);
    const bool sameParts =
        m_character.surface.is(character.surface) && m_character.parts == character.parts;
    if (!sameParts) {
        m_texels.clear();
        m_restCaster.reset();
        m_middle = character.surface ? middleOf(character) : 0;
    }
    if (!sameParts || !m_posed || !m_posed->sharesVertices(posed)) {
        m_positions.clear();
        m_caster.reset();
    }
    m_character = character;
    m_posed = posed;
}

void SkinCanvas::pose() {
    if (!m_positions.empty()) {
        return;
    }
    const Surface& surface = *m_character.surface;
    m_positions = m_posed->positions();
    m_normals = surface.normalsAt(m_positions);
    m_balls.resize(surface.triangles().size());
    for (Index triangle = 0; triangle < m_balls.size(); ++triangle) {
        const auto [a, b, c] = sourcesOf(surface, triangle);
        const Bounds box = boundsOf(std::array{m_positions[a], m_positions[b], m_positions[c]});
        m_balls[triangle] = {box.centre(), box.radius()};
    }
}

QVector3D SkinCanvas::positionOf(SurfacePoint point) {
    pose();
    return valueAt(*m_character.surface, point, m_positions);
}

QVector3D SkinCanvas::normalOf(SurfacePoint point) {
    pose();
    return unit(valueAt(*m_character.surface, point, m_normals));
}

bool SkinCanvas::isSkin(SurfacePoint point) const {
    return m_character.parts[patchOf(*m_character.surface, point.triangle).part].role ==
           PartRole::Skin;
}

const TexelMap& SkinCanvas::texelsOf(Tile tile, QSize size) {
    return m_texels.try_emplace({tile, size.width(), size.height()}, m_character, tile, size)
        .first->second;
}

std::optional<RayHit> SkinCanvas::pick(const Ray& ray) {
    if (!m_character.surface) {
        return std::nullopt;
    }
    if (!m_caster) {
        pose();
        m_caster.emplace(*m_character.surface, m_positions, m_character.solidPatches());
    }
    return m_caster->cast(ray);
}

std::optional<SurfacePoint> SkinCanvas::pick(Tile tile, QVector2D st) {
    if (!m_character.surface || std::max(std::abs(st.x() - 0.5F), std::abs(st.y() - 0.5F)) > 0.5F) {
        return std::nullopt;
    }
    const QVector2D at = st * maskSide;
    const int x = std::min(int(at.x()), maskSide - 1);
    const int y = std::min(int(at.y()), maskSide - 1);
    const TriangleTexels* owner = texelsOf(tile, {maskSide, maskSide}).ownerOf(x, y);
    if (owner == nullptr) {
        return std::nullopt;
    }
    const UvTriangle& layout = owner->layout;
    return SurfacePoint{owner->triangle, layout.weightsAt(x, y) +
                                             layout.weightStep(1, 0) * (at.x() - float(x) - 0.5F) +
                                             layout.weightStep(0, 1) * (at.y() - float(y) - 0.5F)};
}

std::optional<SurfacePoint> SkinCanvas::nearestAtRest(QVector3D point) {
    constexpr float reach = 25;
    if (!m_restCaster) {
        m_restCaster.emplace(*m_character.surface, m_character.mesh().positions,
                             m_character.skinPatches());
    }
    const std::optional<RayHit> hit = m_restCaster->nearest(point, reach);
    return hit ? std::optional(hit->place) : std::nullopt;
}

std::optional<SurfacePoint> SkinCanvas::mirrored(SurfacePoint point) {
    const QVector3D rest = restPositionAt(*m_character.surface, point);
    return nearestAtRest({2 * m_middle - rest.x(), rest.y(), rest.z()});
}

bool SkinCanvas::isUnder(Index triangle, const Dab& dab) const {
    return (m_balls[triangle].centre - dab.centre).lengthSquared() <
           square(m_balls[triangle].radius + dab.brush.diameter / 2);
}

std::vector<Tile> SkinCanvas::tilesUnder(std::span<const Dab> dabs) {
    pose();
    std::set<Tile> tiles;
    for (const Patch& patch : m_character.visiblePatches(PartRole::Skin)) {
        for (Index i = patch.firstTriangle; i < patch.firstTriangle + patch.triangleCount; ++i) {
            if (std::ranges::any_of(dabs, [&](const Dab& dab) { return isUnder(i, dab); })) {
                tiles.insert(m_character.tileOf(patch));
                break;
            }
        }
    }
    return {tiles.begin(), tiles.end()};
}

void SkinCanvas::touchTriangle(const TriangleTexels& texels, std::span<const Dab> dabs,
                               std::vector<Touch>& touches) const {
    const auto [a, b, c] = sourcesOf(*m_character.surface, texels.triangle);
    const std::array corners{m_positions[a], m_positions[b], m_positions[c]};
    const std::array normals{m_normals[a], m_normals[b], m_normals[c]};
    for (const TexelRun& run : texels.runs) {
        for (int x = run.left; x < run.right; ++x) {
            const QVector3D weights = texels.layout.weightsAt(x, run.y);
            const QVector3D position = pointOnTriangle(corners, weights);
            const QVector3D normal = pointOnTriangle(normals, weights);
            float left = 1;
            for (const Dab& dab : dabs) {
                left *= 1 - dab.strengthAt(position, normal);
            }
            if (left < 1) {
                touches.push_back({{x, run.y}, position, 1 - left});
            }
        }
    }
}

std::vector<Touch> SkinCanvas::touch(Tile tile, QSize size, std::span<const Dab> dabs) {
    pose();
    std::vector<Touch> touches;
    std::vector<Dab> near;
    for (const TriangleTexels& texels : texelsOf(tile, size).triangles()) {
        near.clear();
        std::ranges::copy_if(dabs, std::back_inserter(near),
                             [&](const Dab& dab) { return isUnder(texels.triangle, dab); });
        if (!near.empty() && m_character.parts[texels.part].visible) {
            touchTriangle(texels, near, touches);
        }
    }
    return touches;
}

} // namespace furrow
