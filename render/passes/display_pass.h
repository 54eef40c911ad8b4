// Exposure, bloom, the tone curve and grain, and the brush on top.
#pragma once

#include "render/gpu/program.h"
#include "render/scene.h"

namespace furrow {

struct BrushCursor {
    QVector3D centre;
    float radius = 0; ///< 0 hides it
    float coreRadius = 0;
    bool operator==(const BrushCursor&) const = default;
};

enum class Destination {
    Window,
    Picture,       ///< eight-bit sRGB
    LinearPicture, ///< exposed and bloomed, but with no curve and no grain
};

struct DisplayOptions {
    Destination destination = Destination::Picture;
    QSize size;
    BrushCursor brush;
    int grainSeed = 0;
    float divider = -10; ///< the column of a split view's line
};

/// `bloom` and `depth` may be null.
struct DisplayInputs {
    QRhiTexture* picture = nullptr;
    QRhiTexture* bloom = nullptr;
    QRhiTexture* depth = nullptr;
};

bool hasBloom(const Scene& scene);

class DisplayPass {
public:
    explicit DisplayPass(Device& device) : m_device(device), m_program(device, "display.frag") {}

    /// Call before the pass begins.
    void prepare(const Scene& scene, const DisplayInputs& inputs, const DisplayOptions& options);
    void draw(QRhiCommandBuffer& commands, QRhiRenderTarget& target, QRect area = {}) {
        m_program.draw(commands, target, area);
    }

private:
    Device& m_device;
    ScreenProgram m_program;
};

} // namespace furrow
