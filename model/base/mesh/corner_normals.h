// Hard edges and custom normals, and how they follow a mesh that bends.
#pragma once

#include "model/base/mesh/mesh.h"

namespace furrow {

/// The rows of an affine matrix.
using AffineRows = std::array<QVector4D, 3>;

inline QVector3D transformed(const AffineRows& matrix, QVector4D v) {
    return {QVector4D::dotProduct(matrix[0], v), QVector4D::dotProduct(matrix[1], v),
            QVector4D::dotProduct(matrix[2], v)};
}

/// A fan is the corners of one vertex that share a normal. Each vertex's first fan has the vertex's
/// own index, and the others follow, so a mesh with no normals of its own has one for each vertex.
///
/// In a pose, a fan's normal turns as the polygons around it have turned. An edge that is hard
/// therefore stays hard, and a custom normal keeps its lean.
class CornerNormals {
public:
    explicit CornerNormals(const Mesh& mesh);

    const std::vector<Index>& fanOfCorner() const { return m_fanOfCorner; }
    /// For each fan.
    const std::vector<QVector3D>& rest() const { return m_rest; }

    /// For each fan. `carried` has the matrix that moved each vertex, if any did, which tells how
    /// far the polygons have spun about their own normal.
    std::vector<QVector3D> at(const Mesh& mesh, std::span<const QVector3D> positions,
                              std::span<const AffineRows> carried = {}) const;

    /// For each vertex, as if no edge were hard. Polygons count by their corner's angle at rest, so
    /// the result depends on neither triangulation nor UV seams.
    std::vector<QVector3D> smoothAt(const Mesh& mesh, std::span<const QVector3D> positions) const;

private:
    struct CustomNormal {
        Index fan = 0;
        Index vertex = 0;
        QVector3D own;        ///< the file's
        QVector3D ofPolygons; ///< at rest
    };

    void findFans(const Mesh& mesh);
    std::vector<QVector3D> ofPolygons(const Mesh& mesh, std::span<const QVector3D> positions,
                                      bool byFan) const;

    std::vector<float> m_cornerAngles;
    std::vector<Index> m_fanOfCorner;
    std::size_t m_fanCount = 0;
    std::vector<CustomNormal> m_custom;
    std::vector<QVector3D> m_rest;
};

/// Drops a mesh's own normals if they are just those that its polygons give.
void dropSmoothNormals(Mesh& mesh);

} // namespace furrow
