// A very wide, soft copy of a picture, by way of a pyramid.
#pragma once

#include "render/gpu/program.h"
#include "render/gpu/target.h"

#include <deque>

namespace furrow {

/// It has no threshold and keeps the picture's total light, as a lens does. Its width is a fixed
/// share of the picture, so a still looks like the viewport at any size.
class BloomPass {
public:
    explicit BloomPass(Device& device) : m_device(device) {}

    QRhiTexture* record(QRhiCommandBuffer& commands, QRhiTexture& picture);

private:
    struct Step {
        explicit Step(Device& device);
        Gpu<QRhiTexture> texture;
        Target target;
        ScreenProgram program;
    };

    Device& m_device;
    std::deque<Step> m_steps;
};

} // namespace furrow
