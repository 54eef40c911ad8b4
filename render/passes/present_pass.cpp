#include "render/passes/present_pass.h"

namespace furrow {
namespace {

struct PresentBlock {
    QVector2D stScale, stOffset;
    float divider;
};

struct BrushBlock {
    QVector3D fromCentre;
    float radius;
    QVector3D rayCorner;
    float core;
    QVector4D rayAcross, rayDown;
    QVector2D stScale, stOffset;
};

} // namespace

PresentPass::PresentPass(Device& device)
    : m_device(device), m_picture(device, "present.frag"),
      m_brush(device, "brush.frag", DepthUse::None, 1, Blend::Premultiplied) {}

void PresentPass::prepare(const Projection& projection, QSize size, QRhiTexture& picture,
                          QRhiTexture& depth, const Presentation& options) {
    const auto width = float(size.width());
    const auto height = float(size.height());
    const bool isMirrored = options.isWindow && m_device.countsRowsUpwards();
    const QVector2D stScale(1 / width, (isMirrored ? -1.0F : 1.0F) / height);
    const QVector2D stOffset(-float(options.left) / width, asFloat(isMirrored));
    m_left = options.left;
    m_picture.prepare(
        {}, PresentBlock{stScale, stOffset, float(options.divider)},
        {{&picture, picture.pixelSize() == size ? Sampling::Nearest : Sampling::Linear}});

    const BrushCursor& brush = options.brush;
    m_brushArea = {};
    if (brush.radius > 0) {
        const QVector3D reach = QVector3D(1, 1, 1) * brush.radius;
        m_brushArea = projection.pixelsOf({brush.centre - reach, brush.centre + reach}, size, 4);
        m_brushArea.moveTop(isMirrored ? size.height() - 1 - m_brushArea.bottom()
                                       : m_brushArea.top());
        m_brush.prepare({},
                        BrushBlock{projection.eye - brush.centre,
                                   brush.radius,
                                   projection.corner,
                                   brush.coreRadius,
                                   {projection.stepX * width, 0},
                                   {projection.stepY * height, 0},
                                   stScale,
                                   stOffset},
                        {{&depth, Sampling::Linear}});
    }
}

void PresentPass::draw(QRhiCommandBuffer& commands, QRhiRenderTarget& target,
                       std::optional<int> columns) {
    const QRect area(m_left, 0, columns.value_or(target.pixelSize().width() - m_left),
                     target.pixelSize().height());
    m_picture.draw(commands, target, area);
    if (m_brushArea.intersects(area)) {
        m_brush.draw(commands, target, m_brushArea & area);
    }
}

} // namespace furrow
