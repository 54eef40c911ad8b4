// One sheet's wrinkle maps, composited zones and painted maps on the GPU. Arrays keep the number
// of samplers the same however many layers and zones there are.
#pragma once

#include "model/wrinkles/coverage.h"
#include "render/character/gpu_layer_groups.h"
#include "render/character/gpu_layers.h"
#include "render/scene.h"

namespace furrow {

class GpuMask {
public:
    void update(Device& device, const Shared<Mask>& mask);
    /// `unpainted` stands in where there is no mask.
    Input input(Device& device, float unpainted) const;

private:
    Shared<Mask> m_mask;
    Gpu<QRhiTexture> m_texture;
};

class GpuSheet {
public:
    GpuSheet(Device& device, Sheet sheet)
        : m_device(device), m_sheet(sheet), m_compositor(sheet), m_layers(device, sheet) {}

    /// Returns whether a wrinkle map arrived.
    bool update(const Scene& scene, ZoneDrive& drive, Workshop& workshop);

    const ZoneCompositor& compositor() const { return m_compositor; }
    const GpuLayers& layers() const { return m_layers; }
    const GpuLayerGroups& groups() const { return m_groups; }
    /// The wrinkle maps, the coverage, gloss, scattering, the overlay and the layers' tints.
    std::vector<Input> inputs() const;

private:
    void updateCoverage(const Character& character, ZoneDrive& drive);

    Device& m_device;
    Sheet m_sheet;
    ZoneCompositor m_compositor;
    GpuLayers m_layers;
    GpuLayerGroups m_groups;
    Gpu<QRhiTexture> m_coverage;
    GpuMask m_gloss, m_scattering, m_overlay;
    float m_overlayUnpainted = 0;
};

} // namespace furrow
