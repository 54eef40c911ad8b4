// A sheet's triangles, grouped by how many wrinkle layers reach them. Most layers cover little of
// a face, and the rest of it is drawn without reading their maps.
#pragma once

#include "model/character/character.h"
#include "model/wrinkles/footprint.h"
#include "render/gpu/device.h"

namespace furrow {

class GpuLayerGroups {
public:
    struct Group {
        Patch patch;                   ///< one of the sheet's, narrowed to the group's triangles
        std::size_t layers = 0;        ///< how many of the sheet's, from the first on
        QRhiBuffer* indices = nullptr; ///< that `patch` counts in, if not the mesh's own
    };

    /// `footprints` are those of the sheet's layers, in order.
    void update(Device& device, const Character& character, Sheet sheet,
                const std::vector<Footprint>& footprints);

    /// None if the sheet has no layers.
    std::vector<Group> groupsOf(const Patch& patch) const;

private:
    Shared<Surface> m_surface;
    std::vector<Patch> m_patches;
    std::vector<Footprint> m_footprints;
    std::vector<Group> m_groups;
    Gpu<QRhiBuffer> m_indices;
};

} // namespace furrow
