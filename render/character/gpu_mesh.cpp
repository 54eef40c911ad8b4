#include "render/character/gpu_mesh.h"

#include "model/character/deform.h"

namespace furrow {
namespace {

template <class T>
std::span<const std::byte> bytesOf(const std::vector<T>& items) {
    return std::as_bytes(std::span(items));
}

} // namespace

GpuMesh::GpuMesh(Device& device, const Shared<Surface>& surface)
    : m_device(device), m_surface(surface),
      m_indices(device.newBuffer(QRhiBuffer::IndexBuffer, bytesOf(surface->triangles()))),
      m_coordinates(device.newBuffer(QRhiBuffer::VertexBuffer, bytesOf(surface->vertices()))),
      m_baked(device.newBuffer(QRhiBuffer::VertexBuffer,
                               bytesOf(std::vector<BakedVertex>(surface->vertices().size())))) {}

void GpuMesh::pose(const Character& character) {
    static std::atomic<quint64> poses = 0;
    std::vector<PosedVertex>& vertices = m_vertices = posedVertices(character, character.pose);
    for (const Eyeball& eye : m_eyeballs) {
        if (m_gazeTarget) {
            aimEye(eye, *m_surface, *m_gazeTarget, vertices);
        }
    }
    m_posedBounds = {};
    for (const PosedVertex& vertex : vertices) {
        m_posedBounds.add(vertex.position);
    }
    std::swap(m_posed, m_posedBefore);
    if (m_posed) {
        m_device.updates().uploadStaticBuffer(m_posed.get(), vertices.data());
    } else {
        m_posed = m_device.newBuffer(QRhiBuffer::VertexBuffer, bytesOf(vertices));
    }
    m_posedAs = character;
    m_poseNumber = ++poses;
}

bool GpuMesh::update(const Character& character, std::optional<QVector3D> gazeTarget,
                     Workshop& workshop) {
    const std::vector<Patch> eyePatches = character.visiblePatches(PartRole::Eye);
    const bool hasOtherEyes = std::exchange(m_eyePatches, eyePatches) != eyePatches;
    if (hasOtherEyes) {
        m_eyeballs = findEyeballs(character);
    }
    const bool looksElsewhere =
        std::exchange(m_gazeTarget, gazeTarget) != gazeTarget && !m_eyeballs.empty();
    const bool moved = hasOtherEyes || looksElsewhere || !haveSameDeformation(m_posedAs, character);
    if (moved) {
        pose(character);
    }
    m_hasJustMoved = moved && m_posedBefore;

    const auto baked = m_bake.take(
        workshop,
        {character.solidPatches(), character.visiblePatches(PartRole::Teeth), character.shapes},
        [character](Progress& progress) { return bakeOcclusion(character, progress); });
    if (baked) {
        m_baked = m_device.newBuffer(QRhiBuffer::VertexBuffer, bytesOf(*baked));
    }
    return bool(baked);
}

QRhiVertexInputLayout GpuMesh::fullLayout() {
    using Attribute = QRhiVertexInputAttribute;
    QRhiVertexInputLayout layout;
    layout.setBindings({{sizeof(PosedVertex)},
                        {sizeof(PosedVertex)},
                        {sizeof(SurfaceVertex)},
                        {sizeof(BakedVertex)}});
    layout.setAttributes({{0, 0, Attribute::Float3, offsetof(PosedVertex, position)},
                          {0, 1, Attribute::Float3, offsetof(PosedVertex, normal)},
                          {0, 2, Attribute::Float4, offsetof(PosedVertex, tangent)},
                          {1, 3, Attribute::Float3, offsetof(PosedVertex, position)},
                          {2, 4, Attribute::Float2, offsetof(SurfaceVertex, st)},
                          {3, 5, Attribute::Float4, offsetof(BakedVertex, bentNormal)},
                          {3, 6, Attribute::Float, offsetof(BakedVertex, thickness)}});
    return layout;
}

QRhiVertexInputLayout GpuMesh::positionLayout() {
    QRhiVertexInputLayout layout;
    layout.setBindings({{sizeof(PosedVertex)}});
    layout.setAttributes(
        {{0, 0, QRhiVertexInputAttribute::Float3, offsetof(PosedVertex, position)}});
    return layout;
}

void GpuMesh::draw(QRhiCommandBuffer& commands, const Patch& patch, QRhiBuffer* indices) const {
    const std::array<QRhiCommandBuffer::VertexInput, 4> buffers{
        {{m_posed.get(), 0},
         {m_hasJustMoved ? m_posedBefore.get() : m_posed.get(), 0},
         {m_coordinates.get(), 0},
         {m_baked.get(), 0}}};
    commands.setVertexInput(0, buffers.size(), buffers.data(),
                            indices != nullptr ? indices : m_indices.get(), 0,
                            QRhiCommandBuffer::IndexUInt32);
    commands.drawIndexed(3 * patch.triangleCount, 1, 3 * patch.firstTriangle);
}

void GpuMesh::drawPositions(QRhiCommandBuffer& commands, const Patch& patch) const {
    const QRhiCommandBuffer::VertexInput buffer(m_posed.get(), 0);
    commands.setVertexInput(0, 1, &buffer, m_indices.get(), 0, QRhiCommandBuffer::IndexUInt32);
    commands.drawIndexed(3 * patch.triangleCount, 1, 3 * patch.firstTriangle);
}

} // namespace furrow
