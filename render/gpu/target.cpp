#include "render/gpu/target.h"

namespace furrow {

Target::Target(Device& device, const std::vector<QRhiTexture*>& colours, QRhiTexture* depth,
               Keep keep)
    : m_device(device), m_first(colours.empty() ? depth : colours.front()),
      m_size(m_first->pixelSize()) {
    const std::vector<QRhiColorAttachment> attachments(colours.begin(), colours.end());
    QRhiTextureRenderTargetDescription description;
    description.setColorAttachments(attachments.begin(), attachments.end());
    description.setDepthTexture(depth);
    QRhiTextureRenderTarget::Flags flags;
    flags.setFlag(QRhiTextureRenderTarget::PreserveDepthStencilContents,
                  keep != Keep::Nothing && depth != nullptr);
    flags.setFlag(QRhiTextureRenderTarget::PreserveColorContents, keep == Keep::Everything);
    m_target.reset(device.rhi().newTextureRenderTarget(description, flags));
    m_descriptor.reset(m_target->newCompatibleRenderPassDescriptor());
    m_target->setRenderPassDescriptor(m_descriptor.get());
    create(*m_target, "a render target");
}

OpenPass Target::begin(QRhiCommandBuffer& commands, const QColor& clear) {
    if (std::exchange(m_size, m_first->pixelSize()) != m_first->pixelSize()) {
        create(*m_target, "a render target");
    }
    return {m_device, commands, *m_target, clear};
}

void resize(QRhiTexture& texture, QSize size) {
    if (texture.pixelSize() != size) {
        texture.setPixelSize(size);
        create(texture, "a picture of this size");
    }
}

QImage readBack(Device& device, QRhiTexture& texture) {
    QRhiReadbackResult result;
    device.offscreenFrame(
        [&](QRhiCommandBuffer&) { device.updates().readBackTexture(&texture, &result); });
    if (result.data.isEmpty()) {
        throw Error("The picture could not be read back from the graphics card.");
    }
    const auto format = texture.format() == QRhiTexture::RGBA16F ? QImage::Format_RGBX16FPx4
                                                                 : QImage::Format_RGBX8888;
    return QImage(reinterpret_cast<const uchar*>(result.data.constData()), result.pixelSize.width(),
                  result.pixelSize.height(), format)
        .copy();
}

} // namespace furrow
