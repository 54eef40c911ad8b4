// One sheet's wrinkle maps, composited zones and painted maps on the GPU. Arrays keep the number
// of samplers the same however many layers and zones there are.
#pragma once

#include "model/wrinkles/coverage.h"
#include "render/character/gpu_maps.h"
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
    struct ActiveLayer {
        std::size_t index = 0;
        float scale = 0;
    };

    GpuSheet(Device& device, Sheet sheet) : m_device(device), m_sheet(sheet), m_compositor(sheet) {}

    /// Returns whether a wrinkle map arrived.
    bool update(const Scene& scene, Workshop& workshop);

    /// The layers that some zone shows now.
    std::vector<ActiveLayer> activeLayers() const;

    /// The wrinkle maps, the coverage, gloss, scattering and the overlay.
    std::vector<Input> inputs() const;

private:
    struct Layer {
        Derived<Shared<SlopeMap>, DetailMap> prepared;
        float scale = 0; ///< 0 until its map has arrived
    };

    bool updateLayers(const Character& character, Workshop& workshop);
    void updateCoverage(const Character& character);

    Device& m_device;
    Sheet m_sheet;
    ZoneCompositor m_compositor;
    std::array<Layer, mostLayers> m_layers;
    Gpu<QRhiTexture> m_slopes, m_coverage;
    GpuMask m_gloss, m_scattering, m_overlay;
    float m_overlayUnpainted = 0;
};

} // namespace furrow
