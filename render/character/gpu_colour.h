// The animated texture's atlas on the GPU, and what played_colour.glsl needs to decode it.
#pragma once

#include "model/capture/pca/plane_atlas.h"
#include "model/character/stored/character.h"
#include "render/gpu/device.h"

namespace furrow {

/// played_colour.glsl's block.
struct PlayedBlock {
    /// For each page: its planes' zeros, and their weights for red, green and blue.
    std::array<QVector4D, mostPlanes> pages;
    QVector2D size;
    float pagesAcross = 0;
    float amount = 0;
};

class GpuColour {
public:
    void update(Device& device, const Shared<TextureBasis>& basis);

    /// Whatever the pose, so that playing compiles nothing.
    static bool playsOn(const Character& character, const Patch& patch);

    /// These need a basis. A pose with no weights for it shows the base colour.
    PlayedBlock blockFor(const Pose& pose) const;
    std::vector<Input> inputs() const {
        return {{m_pages.get(), Sampling::Linear}, {m_table.get()}};
    }

private:
    Shared<TextureBasis> m_basis;
    Gpu<QRhiTexture> m_pages, m_table;
};

} // namespace furrow
