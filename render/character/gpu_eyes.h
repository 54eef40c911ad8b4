// The eyes' maps on the GPU. They depend on settings, so each look has its own.
#pragma once

#include "model/authoring/eyes/eye_map.h"
#include "model/authoring/eyes/lid_map.h"
#include "render/character/gpu_mesh.h"

#include <deque>

namespace furrow {

class GpuEyes {
public:
    struct Eye {
        EyeFrame frame; ///< as posed
        float radius = 0;
        float irisRadius = 0;
        Gpu<QRhiTexture> colours; ///< null until it is ready
        Gpu<QRhiTexture> lids;
    };

    GpuEyes(Device& device, JobQueue& jobs) : m_device(device), m_jobs(jobs) {}

    /// Returns whether a map arrived.
    bool update(const Character& character, const GpuMesh& mesh);

    /// Those that can be drawn.
    std::vector<const Eye*> eyes() const;

    /// The square root of the irradiance over causticScale.
    Input caustics() const { return {m_caustics.get(), Sampling::Linear}; }

private:
    struct Entry {
        Entry(const Character& character, const Eyeball& eyeball)
            : shape(eyeball), lids(character, eyeball) {}
        Eyeball shape;
        Lids lids;
        Derived<EyeColouring, EyeMap> map;
        quint64 pose = 0;
        Eye eye;
    };

    bool updateEye(Entry& entry, const Character& character, const GpuMesh& mesh);

    Device& m_device;
    JobQueue& m_jobs;
    Shared<Surface> m_surface;
    std::vector<Part> m_parts;
    std::deque<Entry> m_entries;
    Derived<bool, Raster<float>> m_causticTable;
    Gpu<QRhiTexture> m_caustics;
};

} // namespace furrow
