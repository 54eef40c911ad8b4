// The displaced skin on the GPU.
#pragma once

#include "model/authoring/relief/displaced_skin.h"
#include "render/character/gpu_vertices.h"
#include "render/gpu/job_queue.h"

namespace furrow {

/// What the smooth mesh has, for the displaced one to follow.
struct SmoothSkin {
    std::span<const PosedVertex> posed;
    Shared<std::vector<BakedVertex>> baked; ///< null until the bake has arrived
    bool hasMoved = false;
};

class GpuDisplacement {
public:
    struct Outcome {
        bool hasMoved = false;
        bool hasArrived = false;
    };

    explicit GpuDisplacement(Device& device) : m_device(device) {}

    /// Call once a frame.
    Outcome update(const Character& character, const SmoothSkin& smooth,
                   const DisplacedSkin::Amount& coverage, JobQueue& jobs);

    bool isOn() const { return m_isOn; }
    /// Nothing if the patch is drawn smooth.
    std::optional<Patch> patchFor(const Patch& patch) const {
        return m_isOn ? m_skin->patchFor(patch) : std::nullopt;
    }
    const GpuVertices& vertices() const { return *m_vertices; }

private:
    Device& m_device;
    Derived<std::tuple<std::vector<WrinkleLayer>, std::vector<Patch>, float>, DisplacedSkin> m_made;
    Shared<DisplacedSkin> m_skin;
    std::optional<GpuVertices> m_vertices;
    Shared<std::vector<BakedVertex>> m_baked;
    Character m_shown;
    bool m_isOn = false;
};

} // namespace furrow
