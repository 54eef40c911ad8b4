#include "render/character/gpu_mesh.h"

#include "model/authoring/look/occlusion_bake.h"

namespace furrow {
namespace {

quint64 newPoseNumber() {
    static std::atomic<quint64> poses = 0;
    return ++poses;
}

} // namespace

GpuMesh::GpuMesh(Device& device, const Shared<Surface>& surface)
    : m_surface(surface),
      m_smooth(device, surface->vertices(), cornerVerticesOf(*surface), surface->triangles()),
      m_displacement(device) {}

void GpuMesh::pose(const PosedRig& posed) {
    m_vertices = m_positions ? verticesAt(*m_surface, *m_positions) : posed.vertices();
    for (const Eyeball& eye : m_eyeballs) {
        if (m_gazeTarget) {
            aimEye(eye, *m_surface, *m_gazeTarget, m_vertices);
        }
    }
    m_posedBounds = {};
    for (const PosedVertex& vertex : m_vertices) {
        m_posedBounds.add(vertex.position);
    }
    m_smooth.move(m_vertices);
    m_posedAs = posed;
    m_poseNumber = newPoseNumber();
}

/// A heat map is not lit, so its values travel in the place of the thickness and cost no attribute.
void GpuMesh::sendBake() {
    std::vector<BakedVertex> baked =
        m_baked ? *m_baked : std::vector<BakedVertex>(m_surface->vertices().size());
    for (std::size_t vertex = 0; m_heat && vertex < baked.size(); ++vertex) {
        baked[vertex].thickness = (*m_heat)[m_surface->vertices()[vertex].source];
    }
    m_smooth.setBake(baked);
}

bool GpuMesh::update(const Scene& scene, const PosedRig& posed, std::optional<QVector3D> gazeTarget,
                     const DisplacedSkin::Amount& coverage, JobQueue& jobs) {
    const Character& character = scene.character;
    const std::vector<Patch> eyePatches = character.visiblePatches(PartRole::Eye);
    const bool hasOtherEyes = std::exchange(m_eyePatches, eyePatches) != eyePatches;
    if (hasOtherEyes) {
        m_eyeballs = findEyeballs(character);
    }
    const bool looksElsewhere =
        std::exchange(m_gazeTarget, gazeTarget) != gazeTarget && !m_eyeballs.empty();
    const bool isPlacedAnew = !std::exchange(m_positions, scene.positions).is(scene.positions);
    const bool moved = hasOtherEyes || looksElsewhere || isPlacedAnew || !m_posedAs ||
                       !m_posedAs->sharesVertices(posed);
    if (moved) {
        pose(posed);
    } else {
        m_smooth.hold();
    }

    const auto baked = m_bake.take(
        jobs,
        {character.solidPatches(), character.visiblePatches(PartRole::Teeth), character.shapes},
        [character](Progress& progress) { return bakeOcclusion(character, progress); });
    m_baked = baked ? baked : m_baked;
    if (!std::exchange(m_heat, scene.heat).is(scene.heat) || baked) {
        sendBake();
    }
    const GpuDisplacement::Outcome displaced =
        m_displacement.update(character, {m_vertices, m_baked, moved}, coverage, jobs);
    if (displaced.hasMoved) {
        m_poseNumber = newPoseNumber();
    }
    return baked || displaced.hasArrived;
}

Bounds GpuMesh::posedBounds() const {
    const QVector3D margin = QVector3D(1, 1, 1) * (m_displacement.isOn() ? heightRange : 0);
    return {m_posedBounds.low - margin, m_posedBounds.high + margin};
}

void GpuMesh::draw(QRhiCommandBuffer& commands, const Patch& patch, QRhiBuffer* indices) const {
    if (const std::optional<Patch> fine = m_displacement.patchFor(patch);
        fine && indices == nullptr) {
        m_displacement.vertices().draw(commands, *fine, nullptr);
    } else {
        m_smooth.draw(commands, patch, indices);
    }
}

void GpuMesh::drawPositions(QRhiCommandBuffer& commands, const Patch& patch) const {
    const std::optional<Patch> fine = m_displacement.patchFor(patch);
    (fine ? m_displacement.vertices() : m_smooth).drawPositions(commands, fine.value_or(patch));
}

} // namespace furrow
