// The buffers from which surface.vert reads one mesh.
#pragma once

#include "model/authoring/look/baked_vertex.h"
#include "model/character/rig/deform.h"
#include "model/character/stored/texture.h"
#include "render/gpu/device.h"

namespace furrow {

/// What part_vertices.glsl reads: the mesh's own colour and UVs.
struct CornerVertex {
    QVector4D colour;
    std::array<QVector2D, drawnUvSets> uvs;
};

std::vector<CornerVertex> cornerVerticesOf(const Surface& surface);

class GpuVertices {
public:
    GpuVertices(Device& device, std::span<const SurfaceVertex> vertices,
                std::span<const CornerVertex> corners, std::span<const Triangle> triangles);

    /// Call one of these for each frame, so that the previous pose is that of the previous frame.
    void move(std::span<const PosedVertex> posed);
    void hold() { m_hasJustMoved = false; }
    void setBake(std::span<const BakedVertex> baked);

    /// All of surface.vert's inputs, or only the position.
    static QRhiVertexInputLayout fullLayout();
    static QRhiVertexInputLayout positionLayout();
    /// `indices` stand in for the mesh's own, to draw its triangles in another order.
    void draw(QRhiCommandBuffer& commands, const Patch& patch, QRhiBuffer* indices) const;
    void drawPositions(QRhiCommandBuffer& commands, const Patch& patch) const;

private:
    Device& m_device;
    Gpu<QRhiBuffer> m_indices, m_coordinates, m_corners, m_baked, m_posed, m_posedBefore;
    bool m_hasJustMoved = false;
};

} // namespace furrow
