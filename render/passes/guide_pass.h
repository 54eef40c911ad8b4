// Draws guides over the picture in a window.
#pragma once

#include "render/gpu/program.h"
#include "render/scene/guide.h"

namespace furrow {

class GuidePass {
public:
    explicit GuidePass(Device& device);

    /// Call before the window's pass begins. `size` is the window's, in the guides' pixels.
    void prepare(const Guides& guides, QSizeF size);
    void draw(QRhiCommandBuffer& commands, QRhiRenderTarget& target);

private:
    Device& m_device;
    Program m_program;
    Draw m_draw;
    Gpu<QRhiBuffer> m_vertices;
    quint32 m_count = 0;
};

} // namespace furrow
