// A mesh together with its triangles, split at UV seams and hard edges, for drawing, painting and
// export.
#pragma once

#include "model/base/mesh/corner_normals.h"
#include "model/base/mesh/triangulate.h"

namespace furrow {

/// Of the UV square with this bottom left corner. UVs outside the grid repeat the first tile.
int udimTile(QVector2D origin);

struct SurfaceVertex {
    Index source = 0;  ///< the mesh's vertex
    QVector2D st;      ///< within the tile, from its top left corner, as images and glTF count
    QVector4D tangent; ///< at rest; see cornerTangents()
    Index corner =
        0; ///< one of the mesh's that it stands for, and whose normal, UVs and colours it has
};

/// The triangles of one part in one UDIM tile. They use only the patch's own run of vertices.
struct Patch {
    Index part = 0;
    int tile = firstUdimTile;
    Index firstTriangle = 0;
    Index triangleCount = 0;
    Index firstVertex = 0;
    Index vertexCount = 0;
    float millimetresPerUv = 1; ///< how much skin the tile's width covers, at the median vertex
    bool repeats = false;       ///< its UVs run over the tile's edge
    bool hasUvs = false;        ///< they cover some area
    bool isShifted = false; ///< some lie outside the unit square, and their `st` is moved into it
    bool operator==(const Patch&) const = default;
};

class Surface {
public:
    /// The mesh must have passed checkMesh().
    explicit Surface(Mesh mesh);

    /// The same with other skin weights, which is quicker than starting again.
    Surface withInfluences(std::vector<Influence> influences) const {
        Surface other = *this;
        other.m_mesh.influences = std::move(influences);
        return other;
    }

    const Mesh& mesh() const { return m_mesh; }
    const std::vector<SurfaceVertex>& vertices() const { return m_vertices; }
    /// Of one of those.
    QVector3D restPosition(Index vertex) const {
        return mesh().positions[m_vertices[vertex].source];
    }
    const std::vector<Triangle>& triangles() const { return m_triangles; }
    const std::vector<Patch>& patches() const { return m_patches; }
    const std::vector<QVector3D>& restNormals() const { return m_restNormals; }
    const Bounds& bounds() const { return m_bounds; }

    std::span<const Triangle> trianglesOf(const Patch& patch) const {
        return std::span(m_triangles).subspan(patch.firstTriangle, patch.triangleCount);
    }
    std::span<const SurfaceVertex> verticesOf(const Patch& patch) const {
        return std::span(m_vertices).subspan(patch.firstVertex, patch.vertexCount);
    }

    /// Smooth normals for the mesh's vertices at `positions`, which is what tools and solvers want.
    std::vector<QVector3D> normalsAt(std::span<const QVector3D> positions) const {
        return m_shading.smoothAt(m_mesh, positions);
    }

    /// The normals that it is drawn and exported with.
    const CornerNormals& shading() const { return m_shading; }
    Index fanOf(const SurfaceVertex& vertex) const {
        return m_shading.fanOfCorner()[vertex.corner];
    }

    bool operator==(const Surface& other) const { return m_mesh == other.m_mesh; }

private:
    bool areAlike(const SurfaceVertex& a, const SurfaceVertex& b) const;
    void split();
    void measure(Patch& patch) const;

    Mesh m_mesh;
    Bounds m_bounds;
    CornerNormals m_shading;
    std::vector<QVector3D> m_restNormals;
    std::vector<SurfaceVertex> m_vertices;
    std::vector<Triangle> m_triangles;
    std::vector<Patch> m_patches;
};

} // namespace furrow
