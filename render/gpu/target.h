// A set of textures to draw into.
#pragma once

#include "render/gpu/device.h"

namespace furrow {

/// What a pass finds in its textures when it begins.
enum class Keep { Nothing, Depth, Everything };

/// A pass, which ends with this object: a frame must not be submitted with one open, as a shader
/// that is refused would leave it.
class [[nodiscard]] OpenPass {
public:
    /// Submits the waiting uploads.
    OpenPass(Device& device, QRhiCommandBuffer& commands, QRhiRenderTarget& target,
             const QColor& clear)
        : m_commands(commands) {
        commands.beginPass(&target, clear, {1, 0}, device.takeUpdates());
    }
    ~OpenPass() { m_commands.endPass(); }
    Q_DISABLE_COPY_MOVE(OpenPass)

private:
    QRhiCommandBuffer& m_commands;
};

class Target {
public:
    /// The textures belong to the caller, who may resize them. `depth` may be null.
    Target(Device& device, const std::vector<QRhiTexture*>& colours, QRhiTexture* depth = nullptr,
           Keep keep = Keep::Nothing);

    QRhiRenderTarget& renderTarget() { return *m_target; }

    OpenPass begin(QRhiCommandBuffer& commands, const QColor& clear = Qt::transparent);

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
