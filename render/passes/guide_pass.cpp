#include "render/passes/guide_pass.h"

#include <QMatrix4x4>

namespace furrow {
namespace {

/// A corner of the box around one stretch of a line; a dot is a stretch of no length.
struct GuideVertex {
    QVector4D
        pixelAndPlace; ///< the pixel, and where that is from the stretch's middle, along and across
    QVector2D halfLengthAndWidth;
    QVector4D colour;
};

void addStretch(std::vector<GuideVertex>& vertices, QVector2D from, QVector2D to,
                const Guide& guide) {
    const QVector2D half((to - from).length() / 2, float(guide.width) / 2);
    const QVector2D along = half.x() > 1e-3F ? (to - from) / (2 * half.x()) : QVector2D(1, 0);
    const QVector2D extent(half.x() + half.y() + 2, half.y() + 2);
    const QVector4D colour(guide.colour.redF(), guide.colour.greenF(), guide.colour.blueF(),
                           guide.colour.alphaF());
    for (const QVector2D corner :
         std::array<QVector2D, 6>{{{-1, -1}, {1, -1}, {1, 1}, {-1, -1}, {1, 1}, {-1, 1}}}) {
        const QVector2D place = corner * extent;
        const QVector2D pixel =
            (from + to) / 2 + along * place.x() + QVector2D(-along.y(), along.x()) * place.y();
        vertices.push_back({{pixel, place.x(), place.y()}, half, colour});
    }
}

QRhiVertexInputLayout guideLayout() {
    using Attribute = QRhiVertexInputAttribute;
    QRhiVertexInputLayout layout;
    layout.setBindings({{sizeof(GuideVertex)}});
    layout.setAttributes({{0, 0, Attribute::Float4, offsetof(GuideVertex, pixelAndPlace)},
                          {0, 1, Attribute::Float2, offsetof(GuideVertex, halfLengthAndWidth)},
                          {0, 2, Attribute::Float4, offsetof(GuideVertex, colour)}});
    return layout;
}

} // namespace

GuidePass::GuidePass(Device& device)
    : m_device(device), m_program({"guide.vert", "guide.frag", guideLayout(), DepthUse::None, false,
                                   Blend::Premultiplied}) {}

void GuidePass::prepare(const Guides& guides, QSizeF size) {
    std::vector<GuideVertex> vertices;
    for (const Guide& guide : guides) {
        const qsizetype step = guide.kind == Guide::Kind::Line ? 1 : 0;
        for (qsizetype index = 0; index + step < guide.points.size(); ++index) {
            addStretch(vertices, QVector2D(guide.points[index]),
                       QVector2D(guide.points[index + step]), guide);
        }
    }
    m_count = quint32(vertices.size());
    if (m_count > 0) {
        QMatrix4x4 clipFromPixel = m_device.rhi().clipSpaceCorrMatrix();
        clipFromPixel.ortho(QRectF({}, size));
        m_vertices =
            m_device.newBuffer(QRhiBuffer::VertexBuffer, std::as_bytes(std::span(vertices)));
        m_draw.bindings.set(m_device, {m_draw.uniforms.write(m_device, pack(clipFromPixel))}, {});
    }
}

void GuidePass::draw(QRhiCommandBuffer& commands, QRhiRenderTarget& target) {
    if (m_count > 0) {
        m_program.use(m_device, commands, target, m_draw.bindings);
        const QRhiCommandBuffer::VertexInput buffer(m_vertices.get(), 0);
        commands.setVertexInput(0, 1, &buffer);
        commands.draw(m_count);
    }
}

} // namespace furrow
