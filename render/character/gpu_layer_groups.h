// A tile's triangles, grouped by how many wrinkle layers reach them. Most layers cover little of
// a face, and the rest of it is drawn without reading their maps.
#pragma once

#include "model/authoring/relief/footprint.h"
#include "model/character/stored/character.h"
#include "render/gpu/device.h"

namespace furrow {

class GpuLayerGroups {
public:
    struct Group {
        Patch patch;                   ///< one of the tile's, narrowed to the group's triangles
        std::size_t layers = 0;        ///< how many of the tile's, from the first on
        QRhiBuffer* indices = nullptr; ///< that `patch` counts in, if not the mesh's own
    };

    /// `footprints` are those of the tile's layers, in order.
    void update(Device& device, const Character& character, Tile tile,
                const std::vector<Footprint>& footprints);

    /// None if the tile has no layers.
    std::vector<Group> groupsOf(const Patch& patch) const;

private:
    Shared<Surface> m_surface;
    std::vector<Patch> m_patches;
    std::vector<Footprint> m_footprints;
    std::vector<Group> m_groups;
    Gpu<QRhiBuffer> m_indices;
};

} // namespace furrow
