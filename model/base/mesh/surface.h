// A mesh together with its triangles, split at UV seams, for drawing, painting and export.
#pragma once

#include "model/base/mesh/triangulate.h"

namespace furrow {

/// Of the UV square with this bottom left corner. UVs outside the grid repeat the first tile.
int udimTile(QVector2D origin);

struct SurfaceVertex {
    Index source = 0;  ///< the mesh's vertex
    QVector2D st;      ///< within the tile, from its top left corner, as images and glTF count
    QVector4D tangent; ///< at rest; see cornerTangents()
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

    /// Smooth normals for the mesh's vertices at `positions`. Polygons count by their corner's
    /// angle at rest, so the result depends on neither triangulation nor UV seams.
    std::vector<QVector3D> normalsAt(std::span<const QVector3D> positions) const;

    bool operator==(const Surface& other) const { return m_mesh == other.m_mesh; }

private:
    void measureCorners();
    void split();
    void measure(Patch& patch) const;

    Mesh m_mesh;
    Bounds m_bounds;
    std::vector<float> m_cornerAngles;
    std::vector<QVector3D> m_restNormals;
    std::vector<SurfaceVertex> m_vertices;
    std::vector<Triangle> m_triangles;
    std::vector<Patch> m_patches;
};

} // namespace furrow
