// A surface on the GPU, in its present pose and its previous one.
#pragma once

#include "model/character/rig/posed_rig.h"
#include "model/character/surface/eyeball.h"
#include "render/character/gpu_displacement.h"
#include "render/scene/scene.h"

namespace furrow {

/// Posing is done on the CPU: normals must come from the posed polygons, there is no limit on
/// shapes or bones, and shadows and picking read the same result.
class GpuMesh {
public:
    GpuMesh(Device& device, const Shared<Surface>& surface);

    const Shared<Surface>& surface() const { return m_surface; }
    Bounds posedBounds() const;

    std::span<const PosedVertex> posed() const { return m_vertices; }
    const std::vector<Eyeball>& eyeballs() const { return m_eyeballs; }

    /// If so, draw() shows the patch subdivided, unless it is given indices.
    bool isDisplaced(const Patch& patch) const {
        return m_displacement.patchFor(patch).has_value();
    }

    /// Changes whenever the vertices move.
    quint64 poseNumber() const { return m_poseNumber; }

    /// Call once a frame. `coverage` is of the same frame. Returns whether a bake or a subdivision
    /// arrived.
    bool update(const Scene& scene, const PosedRig& posed, std::optional<QVector3D> gazeTarget,
                const DisplacedSkin::Amount& coverage, JobQueue& jobs);
    /// `indices` stand in for the mesh's own, to draw its triangles in another order.
    void draw(QRhiCommandBuffer& commands, const Patch& patch, QRhiBuffer* indices = nullptr) const;
    void drawPositions(QRhiCommandBuffer& commands, const Patch& patch) const;

private:
    void pose(const PosedRig& posed);
    void sendBake();

    Shared<Surface> m_surface;
    std::optional<PosedRig> m_posedAs;
    Shared<std::vector<QVector3D>> m_positions;
    Shared<std::vector<float>> m_heat;
    std::optional<QVector3D> m_gazeTarget;
    std::vector<Patch> m_eyePatches;
    std::vector<Eyeball> m_eyeballs;
    std::vector<PosedVertex> m_vertices;
    Bounds m_posedBounds;
    quint64 m_poseNumber = 0;
    GpuVertices m_smooth;
    GpuDisplacement m_displacement;
    Shared<std::vector<BakedVertex>> m_baked;
    Derived<std::tuple<std::vector<Patch>, std::vector<Patch>, std::vector<Shape>>,
            std::vector<BakedVertex>>
        m_bake{JobQueue::Need::Refinement};
};

} // namespace furrow
