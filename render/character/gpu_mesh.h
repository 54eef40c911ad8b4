// A surface on the GPU, in its present pose and its previous one.
#pragma once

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

    /// Changes whenever the vertices move.
    quint64 poseNumber() const { return m_poseNumber; }

    /// Call once a frame. Returns whether a bake arrived.
    bool update(const Character& character, Workshop& workshop);

    /// All of surface.vert's inputs, or only the position.
    static QRhiVertexInputLayout fullLayout();
    static QRhiVertexInputLayout positionLayout();
    void draw(QRhiCommandBuffer& commands, const Patch& patch) const;
    void drawPositions(QRhiCommandBuffer& commands, const Patch& patch) const;

private:
    void pose(const Character& character);

    Device& m_device;
    Shared<Surface> m_surface;
    Character m_posedAs;
    Bounds m_posedBounds;
    quint64 m_poseNumber = 0;
    Gpu<QRhiBuffer> m_indices, m_coordinates, m_baked, m_posed, m_posedBefore;
    bool m_hasJustMoved = false;
    Derived<std::pair<std::vector<Patch>, std::vector<Shape>>, std::vector<BakedVertex>> m_bake;
};

} // namespace furrow
