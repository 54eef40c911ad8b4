// A set of textures to draw into.
#pragma once

#include "render/gpu/device.h"

namespace furrow {

/// What a pass finds in its textures when it begins.
enum class Keep { Nothing, Depth, Everything };

class Target {
public:
    /// The textures belong to the caller, who may resize them. `depth` may be null.
    Target(Device& device, const std::vector<QRhiTexture*>& colours, QRhiTexture* depth = nullptr,
           Keep keep = Keep::Nothing);

    QRhiRenderTarget& renderTarget() { return *m_target; }

    /// Submits the waiting uploads and begins a pass. The caller ends it.
    void begin(QRhiCommandBuffer& commands, const QColor& clear = Qt::transparent);

private:
    Device& m_device;
    QRhiTexture* m_first;
    QSize m_size;
    Gpu<QRhiRenderPassDescriptor> m_descriptor;
    Gpu<QRhiTextureRenderTarget> m_target;
};

/// A texture that can be drawn into and read back.
inline Gpu<QRhiTexture> newPicture(Device& device, QRhiTexture::Format format,
                                   QSize size = {1, 1}) {
    return device.newTexture(format, size,
                             QRhiTexture::RenderTarget | QRhiTexture::UsedAsTransferSource);
}

/// Its content is lost if the size changes.
void resize(QRhiTexture& texture, QSize size);

/// Reads an RGBA8 or RGBA16F texture back, in a frame of its own.
QImage readBack(Device& device, QRhiTexture& texture);

} // namespace furrow
