#include "model/base/mesh/corner_normals.h"

#include "model/base/core/vectors.h"

namespace furrow {
namespace {

/// Exporters round each corner's copy of one normal in its own way. This is a fifth of a degree.
bool areOneNormal(QVector3D a, QVector3D b) {
    return (a - b).lengthSquared() < square(0.0035F);
}

/// `v`, turned the shortest way that takes one unit vector to another.
QVector3D swung(QVector3D v, QVector3D from, QVector3D to) {
    const QVector3D halfway = unit(from + to, anyPerpendicular(from));
    const QVector3D mirrored = v - 2 * dot(v, halfway) * halfway;
    return mirrored - 2 * dot(mirrored, to) * to;
}

} // namespace

CornerNormals::CornerNormals(const Mesh& mesh) : m_cornerAngles(mesh.corners.size()) {
    for (const Polygon& polygon : mesh.polygons) {
        const std::span ring = mesh.cornersOf(polygon);
        const auto place = [&](std::size_t i) {
            return mesh.positions[ring[i % ring.size()].vertex];
        };
        for (std::size_t i = 0; i < ring.size(); ++i) {
            m_cornerAngles[polygon.firstCorner + i] =
                angleBetween(place(i + 1) - place(i), place(i + ring.size() - 1) - place(i));
        }
    }
    findFans(mesh);
    m_rest = ofPolygons(mesh, mesh.positions, true);
    for (CustomNormal& custom : m_custom) {
        custom.ofPolygons = std::exchange(m_rest[custom.fan], custom.own);
    }
}

void CornerNormals::findFans(const Mesh& mesh) {
    m_fanCount = mesh.positions.size();
    m_fanOfCorner.resize(mesh.corners.size());
    std::ranges::transform(mesh.corners, m_fanOfCorner.begin(), &Corner::vertex);
    // Each vertex's fans form a chain, in which 0 is the end.
    struct Link {
        std::optional<QVector3D> normal;
        Index next = 0;
    };
    std::vector<Link> links(mesh.normals.empty() ? 0 : m_fanCount);
    for (std::size_t corner = 0; corner < mesh.normals.size(); ++corner) {
        const QVector3D normal = mesh.normals[corner];
        Index& fan = m_fanOfCorner[corner];
        while (links[fan].normal && !areOneNormal(*links[fan].normal, normal)) {
            if (links[fan].next == 0) {
                links[fan].next = Index(m_fanCount++);
                links.emplace_back();
            }
            fan = links[fan].next;
        }
        if (!links[fan].normal) {
            links[fan].normal = normal;
            if (!normal.isNull()) {
                m_custom.push_back({fan, mesh.corners[corner].vertex, normal});
            }
        }
    }
}

std::vector<QVector3D> CornerNormals::ofPolygons(const Mesh& mesh,
                                                 std::span<const QVector3D> positions,
                                                 bool byFan) const {
    std::vector<QVector3D> normals(byFan ? m_fanCount : positions.size());
    for (const Polygon& polygon : mesh.polygons) {
        const QVector3D normal = unit(areaNormal(mesh.cornersOf(polygon), positions));
        for (Index corner = polygon.firstCorner; corner < polygon.firstCorner + polygon.cornerCount;
             ++corner) {
            normals[byFan ? m_fanOfCorner[corner] : mesh.corners[corner].vertex] +=
                normal * m_cornerAngles[corner];
        }
    }
    for (QVector3D& normal : normals) {
        normal = unit(normal, {0, 0, 1});
    }
    return normals;
}

std::vector<QVector3D> CornerNormals::smoothAt(const Mesh& mesh,
                                               std::span<const QVector3D> positions) const {
    return ofPolygons(mesh, positions, false);
}

std::vector<QVector3D> CornerNormals::at(const Mesh& mesh, std::span<const QVector3D> positions,
                                         std::span<const AffineRows> carried) const {
    std::vector<QVector3D> normals = ofPolygons(mesh, positions, true);
    for (const CustomNormal& custom : m_custom) {
        QVector3D own = custom.own;
        QVector3D before = custom.ofPolygons;
        if (!carried.empty()) {
            own = unit(transformed(carried[custom.vertex], {own, 0}), own);
            before = unit(transformed(carried[custom.vertex], {before, 0}), before);
        }
        normals[custom.fan] = swung(own, before, normals[custom.fan]);
    }
    return normals;
}

void dropSmoothNormals(Mesh& mesh) {
    if (mesh.normals.empty()) {
        return;
    }
    const std::vector<QVector3D> smooth = CornerNormals(mesh).smoothAt(mesh, mesh.positions);
    if (std::ranges::equal(mesh.normals, mesh.corners, [&](QVector3D own, const Corner& corner) {
            return own.isNull() || areOneNormal(own, smooth[corner.vertex]);
        })) {
        mesh.normals = {};
    }
}

} // namespace furrow
