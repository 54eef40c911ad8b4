#include "render/character/gpu_layer_groups.h"

namespace furrow {

void GpuLayerGroups::update(Device& device, const Character& character, Tile tile,
                            const std::vector<Footprint>& footprints) {
    const std::vector<Patch> patches =
        footprints.empty() ? std::vector<Patch>() : character.skinPatches(tile);
    if (m_surface.is(character.surface) && m_patches == patches && m_footprints == footprints) {
        return;
    }
    m_surface = character.surface;
    m_patches = patches;
    m_footprints = footprints;
    m_groups.clear();
    std::vector<Triangle> triangles;
    for (const Patch& patch : patches) {
        const auto groups = trianglesByFootprints(*m_surface, patch, footprints);
        for (std::size_t layers = 0; layers < groups.size(); ++layers) {
            if (!groups[layers].empty()) {
                Patch narrowed = patch;
                narrowed.firstTriangle = Index(triangles.size());
                narrowed.triangleCount = Index(groups[layers].size());
                m_groups.push_back({narrowed, layers});
                triangles.insert(triangles.end(), groups[layers].begin(), groups[layers].end());
            }
        }
    }
    if (!triangles.empty()) {
        m_indices = device.newBuffer(QRhiBuffer::IndexBuffer, std::as_bytes(std::span(triangles)));
    }
    for (Group& group : m_groups) {
        group.indices = m_indices.get();
    }
}

std::vector<GpuLayerGroups::Group> GpuLayerGroups::groupsOf(const Patch& patch) const {
    std::vector<Group> groups;
    std::ranges::copy_if(m_groups, std::back_inserter(groups), [&](const Group& group) {
        return group.patch.part == patch.part && group.patch.tile == patch.tile;
    });
    return groups;
}

} // namespace furrow
