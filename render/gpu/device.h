// A started graphics back end, and the small resources that all passes share.
#pragma once

#include "model/base/core/error.h"
#include "render/gpu/backend.h"
#include "render/gpu/rhi.h"

#include <functional>
#include <map>

class QOffscreenSurface;

namespace furrow {

enum class Sampling { Nearest, Linear, Mipmapped, MipmappedRepeating };

/// A texture as a shader reads it.
struct Input {
    QRhiTexture* texture = nullptr;
    Sampling sampling = Sampling::Nearest;
    bool blendsMips = true; ///< else the nearest level is read, at half the cost
    /// Across and down, in the place of what `sampling` says.
    std::optional<std::array<QRhiSampler::AddressMode, 2>> edges;
};

/// Throws unless the resource's create() succeeds.
template <class Resource>
void create(Resource& resource, const char* what) {
    if (!resource.create()) {
        throw Error(
            phrase("The graphics driver could not make %1. It may be out of memory.", what));
    }
}

class Device {
public:
    /// Throws an Error that says why the back end does not start.
    /// Off the UI thread, it needs a `fallbackSurface` that was made on it.
    explicit Device(Backend backend, std::shared_ptr<QOffscreenSurface> fallbackSurface = {});
    static std::shared_ptr<QOffscreenSurface> newFallbackSurface(Backend backend);
    ~Device();
    Q_DISABLE_COPY_MOVE(Device)

    QRhi& rhi() { return *m_rhi; }
    Backend backend() const { return m_backend; }
    QString description() const;

    /// Makes a window fit to be drawn in. It must be destroyed before the device.
    void prepareWindow(QWindow& window);

    /// Uploads wait here until the next pass begins.
    QRhiResourceUpdateBatch& updates();
    QRhiResourceUpdateBatch* takeUpdates() { return std::exchange(m_updates, nullptr); }

    /// Records a frame that goes to no window, and waits until it is done.
    void offscreenFrame(const std::function<void(QRhiCommandBuffer&)>& record);

    /// Waits, in the middle of a frame, until the GPU has done all that was recorded.
    void finish();

    Gpu<QRhiTexture> newTexture(QRhiTexture::Format format, QSize size,
                                QRhiTexture::Flags flags = {}, int slices = 0);
    Gpu<QRhiBuffer> newBuffer(QRhiBuffer::UsageFlags usage, std::span<const std::byte> content);

    QRhiSampler* sampler(const Input& input);
    QShader shader(const QString& name);
    QRhiBuffer* screenTriangle();

    /// Stand-ins for maps that a part does not have.
    Input plain(QRgb rgba);
    Input blankArray();

    /// Takes clip space with +Y up and depth from -1 to 1 to the back end's, such that row 0 of
    /// the target is the top.
    QMatrix4x4 clipCorrection() const;

    /// Whether row 0 of a window is its bottom; off-screen pictures are then drawn mirrored.
    bool countsRowsUpwards() const { return m_rhi->isYUpInFramebuffer(); }

private:
    void start();

    Backend m_backend;
    std::shared_ptr<QOffscreenSurface> m_fallbackSurface;
#ifdef FURROW_HAS_VULKAN
    QVulkanInstance m_vulkan;
#endif
    std::unique_ptr<QRhi> m_rhi;
    QRhiResourceUpdateBatch* m_updates = nullptr;
    std::map<std::tuple<Sampling, bool, QRhiSampler::AddressMode, QRhiSampler::AddressMode>,
             Gpu<QRhiSampler>>
        m_samplers;
    std::map<QString, QShader> m_shaders;
    std::map<QRgb, Gpu<QRhiTexture>> m_plainTextures;
    Gpu<QRhiTexture> m_blankArray;
    Gpu<QRhiBuffer> m_screenTriangle;
};

/// Null if none starts. `reasons` gets why each one before it did not.
std::unique_ptr<Device> startFirstDevice(const std::vector<Backend>& candidates,
                                         QStringList& reasons);

} // namespace furrow
