// One tile's wrinkle maps, composited zones and painted maps on the GPU. Arrays keep the number
// of samplers the same however many layers and zones there are.
#pragma once

#include "model/authoring/relief/coverage.h"
#include "render/character/gpu_layer_groups.h"
#include "render/character/gpu_layers.h"
#include "render/scene/scene.h"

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

class GpuTile {
public:
    GpuTile(Device& device, Tile tile)
        : m_device(device), m_tile(tile), m_compositor(tile), m_layers(device, tile) {}

    /// Returns whether a wrinkle map arrived.
    bool update(const Scene& scene, const PosedRig& posed, JobQueue& jobs);

    const ZoneCompositor& compositor() const { return m_compositor; }
    const GpuLayers& layers() const { return m_layers; }
    const GpuLayerGroups& groups() const { return m_groups; }
    /// The wrinkle maps, the coverage, gloss, scattering, the overlay and the layers' tints.
    std::vector<Input> inputs() const;

private:
    void updateCoverage(const Character& character, const PosedRig& posed);

    Device& m_device;
    Tile m_tile;
    ZoneCompositor m_compositor;
    GpuLayers m_layers;
    GpuLayerGroups m_groups;
    Gpu<QRhiTexture> m_coverage;
    GpuMask m_gloss, m_scattering, m_overlay;
    float m_overlayUnpainted = 0;
};

} // namespace furrow
