#include "render/character/gpu_vertices.h"

namespace furrow {

std::vector<CornerVertex> cornerVerticesOf(const Surface& surface) {
    std::vector<CornerVertex> corners;
    corners.reserve(surface.vertices().size());
    for (const SurfaceVertex& vertex : surface.vertices()) {
        CornerVertex& corner =
            corners.emplace_back(CornerVertex{surface.mesh().colourOf(vertex.corner)});
        for (int set = 0; set < drawnUvSets; ++set) {
            corner.uvs[set] = surface.mesh().uvOf(vertex.corner, set);
        }
    }
    return corners;
}

GpuVertices::GpuVertices(Device& device, std::span<const SurfaceVertex> vertices,
                         std::span<const CornerVertex> corners, std::span<const Triangle> triangles)
    : m_device(device),
      m_indices(device.newBuffer(QRhiBuffer::IndexBuffer, std::as_bytes(triangles))),
      m_coordinates(device.newBuffer(QRhiBuffer::VertexBuffer, std::as_bytes(vertices))),
      m_corners(device.newBuffer(QRhiBuffer::VertexBuffer, std::as_bytes(corners))) {
    setBake(std::vector<BakedVertex>(vertices.size()));
}

void GpuVertices::move(std::span<const PosedVertex> posed) {
    std::swap(m_posed, m_posedBefore);
    if (m_posed) {
        m_device.updates().uploadStaticBuffer(m_posed.get(), posed.data());
    } else {
        m_posed = m_device.newBuffer(QRhiBuffer::VertexBuffer, std::as_bytes(posed));
    }
    m_hasJustMoved = bool(m_posedBefore);
}

void GpuVertices::setBake(std::span<const BakedVertex> baked) {
    m_baked = m_device.newBuffer(QRhiBuffer::VertexBuffer, std::as_bytes(baked));
}

QRhiVertexInputLayout GpuVertices::fullLayout() {
    using Attribute = QRhiVertexInputAttribute;
    QRhiVertexInputLayout layout;
    layout.setBindings({{sizeof(PosedVertex)},
                        {sizeof(PosedVertex)},
                        {sizeof(SurfaceVertex)},
                        {sizeof(BakedVertex)},
                        {sizeof(CornerVertex)}});
    layout.setAttributes(
        {{0, 0, Attribute::Float3, offsetof(PosedVertex, position)},
         {0, 1, Attribute::Float3, offsetof(PosedVertex, normal)},
         {0, 2, Attribute::Float4, offsetof(PosedVertex, tangent)},
         {1, 3, Attribute::Float3, offsetof(PosedVertex, position)},
         {2, 4, Attribute::Float2, offsetof(SurfaceVertex, st)},
         {3, 5, Attribute::Float4, offsetof(BakedVertex, bentNormal)},
         {3, 6, Attribute::Float, offsetof(BakedVertex, thickness)},
         {4, 7, Attribute::Float4, offsetof(CornerVertex, colour)},
         {4, 8, Attribute::Float4, offsetof(CornerVertex, uvs)},
         {4, 9, Attribute::Float4, offsetof(CornerVertex, uvs) + 2 * sizeof(QVector2D)}});
    return layout;
}

QRhiVertexInputLayout GpuVertices::positionLayout() {
    QRhiVertexInputLayout layout;
    layout.setBindings({{sizeof(PosedVertex)}});
    layout.setAttributes(
        {{0, 0, QRhiVertexInputAttribute::Float3, offsetof(PosedVertex, position)}});
    return layout;
}

void GpuVertices::draw(QRhiCommandBuffer& commands, const Patch& patch, QRhiBuffer* indices) const {
    const std::array<QRhiCommandBuffer::VertexInput, 5> buffers{
        {{m_posed.get(), 0},
         {m_hasJustMoved ? m_posedBefore.get() : m_posed.get(), 0},
         {m_coordinates.get(), 0},
         {m_baked.get(), 0},
         {m_corners.get(), 0}}};
    commands.setVertexInput(0, buffers.size(), buffers.data(),
                            indices != nullptr ? indices : m_indices.get(), 0,
                            QRhiCommandBuffer::IndexUInt32);
    commands.drawIndexed(3 * patch.triangleCount, 1, 3 * patch.firstTriangle);
}

void GpuVertices::drawPositions(QRhiCommandBuffer& commands, const Patch& patch) const {
    const QRhiCommandBuffer::VertexInput buffer(m_posed.get(), 0);
    commands.setVertexInput(0, 1, &buffer, m_indices.get(), 0, QRhiCommandBuffer::IndexUInt32);
    commands.drawIndexed(3 * patch.triangleCount, 1, 3 * patch.firstTriangle);
}

} // namespace furrow
