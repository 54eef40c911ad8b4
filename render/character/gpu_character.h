// Keeps the GPU's copy of a character up to date. It knows nothing of settings, so that two looks
// can share it.
#pragma once

#include "render/character/gpu_colour.h"
#include "render/character/gpu_mesh.h"
#include "render/character/gpu_sheet.h"

namespace furrow {

class GpuCharacter {
public:
    GpuCharacter(Device& device, Workshop& workshop)
        : m_device(device), m_workshop(workshop), m_maps(device), m_blankSheet(device, {}) {}

    /// Call once a frame, before any view draws. Only what changed is sent.
    void update(const Scene& scene);

    /// Rises when something that was being made in the background arrives.
    quint64 arrivals() const { return m_arrivals; }

    const GpuMesh& mesh() const { return *m_mesh; }
    const GpuMaps& maps() const { return m_maps; }
    const GpuColour& colour() const { return m_colour; }

    /// A blank one for a patch that is not skin.
    const GpuSheet& sheetOf(const Character& character, const Patch& patch) const;

private:
    Device& m_device;
    Workshop& m_workshop;
    std::unique_ptr<GpuMesh> m_mesh;
    GpuMaps m_maps;
    GpuColour m_colour;
    std::map<Sheet, GpuSheet> m_sheets;
    GpuSheet m_blankSheet;
    quint64 m_arrivals = 0;
};

} // namespace furrow
