// A surface on the GPU, in its present pose and its previous one.
#pragma once

#include "model/eyes/eyeball.h"
#include "model/look/occlusion_bake.h"
#include "render/gpu/device.h"
#include "render/workshop.h"

namespace furrow {

/// Posing is done on the CPU: normals must come from the posed polygons, there is no limit on
/// shapes or bones, and shadows and picking read the same result.
class GpuMesh {
public:
    GpuMesh(Device& device, const Shared<Surface>& surface);

    const Shared<Surface>& surface() const { return m_surface; }
    const Bounds& posedBounds() const { return m_posedBounds; }

    std::span<const PosedVertex> posed() const { return m_vertices; }
    const std::vector<Eyeball>& eyeballs() const { return m_eyeballs; }

    /// Changes whenever the vertices move.
    quint64 poseNumber() const { return m_poseNumber; }

    /// Call once a frame. Returns whether a bake arrived.
    bool update(const Character& character, std::optional<QVector3D> gazeTarget,
                Workshop& workshop);

    /// All of surface.vert's inputs, or only the position.
    static QRhiVertexInputLayout fullLayout();
    static QRhiVertexInputLayout positionLayout();
    /// `indices` stand in for the mesh's own, to draw its triangles in another order.
    void draw(QRhiCommandBuffer& commands, const Patch& patch, QRhiBuffer* indices = nullptr) const;
    void drawPositions(QRhiCommandBuffer& commands, const Patch& patch) const;

private:
    void pose(const Character& character);

    Device& m_device;
    Shared<Surface> m_surface;
    Character m_posedAs;
    std::optional<QVector3D> m_gazeTarget;
    std::vector<Patch> m_eyePatches;
    std::vector<Eyeball> m_eyeballs;
    std::vector<PosedVertex> m_vertices;
    Bounds m_posedBounds;
    quint64 m_poseNumber = 0;
    Gpu<QRhiBuffer> m_indices, m_coordinates, m_baked, m_posed, m_posedBefore;
    bool m_hasJustMoved = false;
    Derived<std::tuple<std::vector<Patch>, std::vector<Patch>, std::vector<Shape>>,
            std::vector<BakedVertex>>
        m_bake{Workshop::Need::Refinement};
};

} // namespace furrow
