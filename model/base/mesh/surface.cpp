#include "model/base/mesh/surface.h"

#include "model/base/core/median.h"
#include "model/base/mesh/tangents.h"

#include <map>

namespace furrow {
namespace {

/// The bottom left corner of the UV square that a triangle belongs to. Going by the centre puts a
/// corner at exactly 1.0 with the rest of its face.
QVector2D tileOrigin(const Mesh& mesh, const Triangle& corners) {
    QVector2D centre;
    for (const Index corner : corners) {
        centre += mesh.corners[corner].uv / 3;
    }
    return {std::floor(centre.x()), std::floor(centre.y())};
}

} // namespace

int udimTile(QVector2D origin) {
    const bool inGrid = origin.x() >= 0 && origin.x() < 10 && origin.y() >= 0 && origin.y() < 10;
    return firstUdimTile + (inGrid ? int(origin.x()) + 10 * int(origin.y()) : 0);
}

Surface::Surface(Mesh mesh)
    : m_mesh(std::move(mesh)), m_bounds(boundsOf(m_mesh.positions)), m_shading(m_mesh),
      m_restNormals(m_mesh.normals.empty() ? m_shading.rest() : normalsAt(m_mesh.positions)) {
    split();
}

bool Surface::areAlike(const SurfaceVertex& a, const SurfaceVertex& b) const {
    const auto agrees = [&](const auto& set) { return set[a.corner] == set[b.corner]; };
    return a.st == b.st && a.tangent == b.tangent && fanOf(a) == fanOf(b) &&
           agrees(m_mesh.corners) && std::ranges::all_of(m_mesh.moreUvs, agrees) &&
           std::ranges::all_of(m_mesh.colours, agrees);
}

void Surface::split() {
    std::vector<Triangle> cornerTriangles;
    std::map<std::pair<Index, int>, std::vector<Index>> byPatch;
    for (const Polygon& polygon : m_mesh.polygons) {
        auto triangle = Index(cornerTriangles.size());
        triangulate(m_mesh, polygon, cornerTriangles);
        for (; triangle < cornerTriangles.size(); ++triangle) {
            const int tile = udimTile(tileOrigin(m_mesh, cornerTriangles[triangle]));
            byPatch[{polygon.part, tile}].push_back(triangle);
        }
    }
    const std::vector<QVector4D> tangents = cornerTangents(m_mesh, cornerTriangles, m_shading);

    // The copies of each mesh vertex form a chain, newest first.
    constexpr Index none = std::numeric_limits<Index>::max();
    std::vector<Index> newestCopy(m_mesh.positions.size(), none);
    std::vector<Index> olderCopy;
    const auto findOrAdd = [&](const SurfaceVertex& wanted, Index firstOfPatch) {
        Index& newest = newestCopy[wanted.source];
        for (Index copy = newest; copy != none && copy >= firstOfPatch; copy = olderCopy[copy]) {
            if (areAlike(m_vertices[copy], wanted)) {
                return copy;
            }
        }
        olderCopy.push_back(std::exchange(newest, Index(m_vertices.size())));
        m_vertices.push_back(wanted);
        return newest;
    };

    for (const auto& [key, members] : byPatch) {
        Patch patch{key.first, key.second, Index(m_triangles.size()), Index(members.size()),
                    Index(m_vertices.size())};
        for (const Index member : members) {
            const QVector2D origin = tileOrigin(m_mesh, cornerTriangles[member]);
            patch.isShifted = patch.isShifted || !origin.isNull();
            Triangle& triangle = m_triangles.emplace_back();
            for (std::size_t i = 0; i < 3; ++i) {
                const Corner& corner = m_mesh.corners[cornerTriangles[member][i]];
                const QVector2D local = corner.uv - origin;
                triangle[i] = findOrAdd({corner.vertex,
                                         {local.x(), 1 - local.y()},
                                         tangents[std::size_t(member) * 3 + i],
                                         cornerTriangles[member][i]},
                                        patch.firstVertex);
            }
        }
        patch.vertexCount = Index(m_vertices.size()) - patch.firstVertex;
        measure(patch);
        m_patches.push_back(patch);
    }
}

void Surface::measure(Patch& patch) const {
    std::vector<float> scales;
    for (const Triangle& triangle : trianglesOf(patch)) {
        const auto position = [&](int i) {
            return m_mesh.positions[m_vertices[triangle[i]].source];
        };
        const auto st = [&](int i) { return m_vertices[triangle[i]].st; };
        const float area = length(cross(position(1) - position(0), position(2) - position(0)));
        if (const float uvArea = std::abs(cross(st(1) - st(0), st(2) - st(0)));
            uvArea > 0 && area > 0) {
            scales.push_back(std::sqrt(area / uvArea));
        }
    }
    patch.hasUvs = !scales.empty();
    patch.millimetresPerUv = medianOf(std::move(scales), 1);
    patch.repeats = std::ranges::any_of(verticesOf(patch), [](const SurfaceVertex& vertex) {
        return std::max(std::abs(vertex.st.x() - 0.5F), std::abs(vertex.st.y() - 0.5F)) > 0.501F;
    });
}

} // namespace furrow
