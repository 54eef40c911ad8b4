// Keeps the GPU's copy of a character up to date. It knows nothing of settings, so that two looks
// can share it.
#pragma once

#include "render/character/gpu_colour.h"
#include "render/character/gpu_mesh.h"
#include "render/character/gpu_tile.h"

namespace furrow {

class GpuCharacter {
public:
    GpuCharacter(Device& device, JobQueue& jobs)
        : m_device(device), m_jobs(jobs), m_maps(device), m_blankTile(device, {}) {}

    /// Call once a frame, before any view draws. Only what changed is sent.
    /// Whatever `known` has worked out already, and holds for this scene, is not worked out again.
    void update(const Scene& scene, const std::optional<PosedRig>& known = {});

    /// Rises when something that was being made in the background arrives.
    quint64 arrivals() const { return m_arrivals; }

    const GpuMesh& mesh() const { return *m_mesh; }
    const GpuMaps& maps() const { return m_maps; }
    const GpuColour& colour() const { return m_colour; }

    /// A blank one for a patch that is not skin.
    const GpuTile& tileOf(const Character& character, const Patch& patch) const;

private:
    Device& m_device;
    JobQueue& m_jobs;
    std::optional<PosedRig> m_posed;
    std::unique_ptr<GpuMesh> m_mesh;
    GpuMaps m_maps;
    GpuColour m_colour;
    std::map<Tile, GpuTile> m_tiles;
    GpuTile m_blankTile;
    quint64 m_arrivals = 0;
};

} // namespace furrow
