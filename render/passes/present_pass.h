// Puts a developed picture in a window, with the brush on top. It is cheap enough to run for every
// move of the pointer.
#pragma once

#include "render/gpu/program.h"
#include "render/scene/scene.h"

namespace furrow {

struct BrushCursor {
    QVector3D centre;
    float radius = 0; ///< 0 hides it
    float coreRadius = 0;
};

struct Presentation {
    BrushCursor brush;
    int divider = -10; ///< the column of a split view's line
    bool isWindow = true;
    int left = 0; ///< the target's column at which the picture starts
};

class PresentPass {
public:
    explicit PresentPass(Device& device);

    /// Call before the target's pass begins.
    void prepare(const Projection& projection, QSize size, QRhiTexture& picture, QRhiTexture& depth,
                 const Presentation& options);

    /// `columns` is how far from the left to draw; all the way if not given.
    void draw(QRhiCommandBuffer& commands, QRhiRenderTarget& target,
              std::optional<int> columns = {});

private:
    Device& m_device;
    ScreenProgram m_picture, m_brush;
    int m_left = 0;
    QRect m_brushArea;
};

} // namespace furrow
