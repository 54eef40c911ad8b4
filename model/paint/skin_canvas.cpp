#include "model/paint/skin_canvas.h"

#include "model/character/deform.h"
#include "model/mesh/uv_raster.h"

namespace furrow {
namespace {

bool overlap(const Bounds& a, const Bounds& b) {
    for (int axis = 0; axis < 3; ++axis) {
        if (a.low[axis] > b.high[axis] || b.low[axis] > a.high[axis]) {
            return false;
        }
    }
    return true;
}

Bounds reachOf(const Brush& brush, std::span<const QVector3D> centres) {
    const Bounds bounds = boundsOf(centres);
    const QVector3D margin = QVector3D(1, 1, 1) * brush.diameter / 2;
    return {bounds.low - margin, bounds.high + margin};
}

/// The share of the way to the brush's goal that is left at a point after all dabs.
float leftUnpainted(const Brush& brush, std::span<const QVector3D> centres, QVector3D point) {
    float left = 1;
    for (const QVector3D centre : centres) {
        const float squared = (point - centre).lengthSquared();
        if (squared < square(brush.diameter / 2)) {
            left *= 1 - brush.strengthAt(std::sqrt(squared));
        }
    }
    return left;
}

Mask paintable(const Shared<Mask>& mask, float unpainted) {
    const QSize least(SkinCanvas::maskSide, SkinCanvas::maskSide);
    if (!mask) {
        return Mask(least, unpainted);
    }
    const QSize size = mask->size().expandedTo(least);
    return size == mask->size() ? *mask : Mask(mask->values().resized(size));
}

} // namespace

void SkinCanvas::setCharacter(const Character& character) {
    const bool sameParts =
        m_character.surface.is(character.surface) && m_character.parts == character.parts;
    if (!sameParts) {
        m_texels.clear();
    }
    if (!sameParts || !haveSameDeformation(m_character, character)) {
        m_positions.clear();
        m_caster.reset();
    }
    m_character = character;
}

const std::vector<QVector3D>& SkinCanvas::positions() {
    if (m_positions.empty()) {
        m_positions = posedPositions(m_character, m_character.pose);
    }
    return m_positions;
}

const std::vector<TriangleTexels>& SkinCanvas::texelsOf(Sheet sheet, QSize size) {
    const auto [entry, isNew] = m_texels.try_emplace({sheet, size.width(), size.height()});
    if (isNew) {
        entry->second = mapTexels(m_character, sheet, size);
    }
    return entry->second;
}

std::array<QVector3D, 3> SkinCanvas::cornersOf(const Triangle& triangle) {
    const std::vector<SurfaceVertex>& vertices = m_character.surface->vertices();
    const std::vector<QVector3D>& posed = positions();
    return {posed[vertices[triangle[0]].source], posed[vertices[triangle[1]].source],
            posed[vertices[triangle[2]].source]};
}

std::optional<RayHit> SkinCanvas::pick(const Ray& ray) {
    if (!m_character.surface) {
        return std::nullopt;
    }
    if (!m_caster) {
        m_caster.emplace(*m_character.surface, positions(), m_character.solidPatches());
    }
    return m_caster->cast(ray);
}

bool SkinCanvas::reaches(Sheet sheet, const Bounds& reach) {
    const Surface& surface = *m_character.surface;
    return std::ranges::any_of(surface.patches(), [&](const Patch& patch) {
        return m_character.sheetOf(patch) == sheet &&
               std::ranges::any_of(surface.trianglesOf(patch), [&](const Triangle& triangle) {
                   return overlap(boundsOf(cornersOf(triangle)), reach);
               });
    });
}

void SkinCanvas::paint(SheetMap<Mask>& masks, float unpainted, const Brush& brush,
                       std::span<const QVector3D> centres) {
    for (const Sheet sheet : m_character.skinSheets()) {
        if (centres.empty() || !reaches(sheet, reachOf(brush, centres))) {
            continue;
        }
        Mask mask = paintable(pictureOn(masks, sheet), unpainted);
        paintSheet(mask, sheet, brush, centres);
        if (mask.isAll(unpainted)) {
            masks.erase(sheet);
        } else {
            masks[sheet] = Shared(std::move(mask));
        }
    }
}

void SkinCanvas::paintSheet(Mask& mask, Sheet sheet, const Brush& brush,
                            std::span<const QVector3D> centres) {
    const Surface& surface = *m_character.surface;
    const Bounds reach = reachOf(brush, centres);
    const float goal = brush.goal * Mask::full;
    for (const TriangleTexels& texels : texelsOf(sheet, mask.size())) {
        const Triangle& triangle = surface.triangles()[texels.triangle];
        const std::array<QVector3D, 3> corners = cornersOf(triangle);
        if (!m_character.parts[texels.part].visible || !overlap(boundsOf(corners), reach)) {
            continue;
        }
        const UvTriangle layout(surface, triangle, mask.size());
        for (const TexelRun& run : texels.runs) {
            for (int x = run.left; x < run.right; ++x) {
                const float left = leftUnpainted(
                    brush, centres, pointOnTriangle(corners, layout.weightsAt(x, run.y)));
                if (left < 1) {
                    mask.set(x, run.y,
                             Mask::Value(std::lrint(mix(goal, float(mask.at(x, run.y)), left))));
                }
            }
        }
    }
}

} // namespace furrow
