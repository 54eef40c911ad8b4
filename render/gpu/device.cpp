#include "render/gpu/device.h"

#include "resources/resources.h"

#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QOpenGLFunctions>
#include <QThread>
#include <QWindow>

namespace furrow {
namespace {

QSurfaceFormat openGlFormat() {
    QSurfaceFormat format;
    format.setVersion(3, 3);
    format.setProfile(QSurfaceFormat::CoreProfile);
    return format;
}

} // namespace

std::unique_ptr<Device> startFirstDevice(const std::vector<Backend>& candidates,
                                         QStringList& reasons) {
    for (const Backend backend : candidates) {
        try {
            return std::make_unique<Device>(backend);
        } catch (const Error& error) {
            reasons.append(error.message());
        }
    }
    return nullptr;
}

std::shared_ptr<QOffscreenSurface> Device::newFallbackSurface(Backend backend) {
    if (backend != Backend::OpenGl) {
        return nullptr;
    }
    return {QRhiGles2InitParams::newFallbackSurface(openGlFormat()),
            [](QOffscreenSurface* surface) {
                if (surface->thread() == QThread::currentThread()) {
                    delete surface;
                } else {
                    surface->deleteLater();
                }
            }};
}

Device::Device(Backend backend, std::shared_ptr<QOffscreenSurface> fallbackSurface)
    : m_backend(backend), m_fallbackSurface(fallbackSurface ? std::move(fallbackSurface)
                                                            : newFallbackSurface(backend)) {
    start();
    const QString name = termOf(backend).label;
    if (!m_rhi) {
        throw Error(phrase("%1 does not start: this system has no working driver for it.", name));
    }
    const bool isCapable = m_rhi->isFeatureSupported(QRhi::TextureArrays) &&
                           m_rhi->isFeatureSupported(QRhi::TexelFetch) &&
                           m_rhi->isTextureFormatSupported(QRhiTexture::RGBA16F) &&
                           m_rhi->resourceLimit(QRhi::MaxColorAttachments) >= 6;
    if (!isCapable) {
        throw Error(phrase(
            "%1 starts, but its driver is too old: it lacks float targets or texture arrays.",
            name));
    }
}

Device::~Device() {
    if (m_updates != nullptr) {
        m_updates->release();
    }
}

void Device::start() {
    if (m_backend == Backend::OpenGl) {
        QRhiGles2InitParams params;
        params.format = openGlFormat();

        params.fallbackSurface = m_fallbackSurface.get();
        m_rhi.reset(QRhi::create(QRhi::OpenGLES2, &params));
    }
#ifdef FURROW_HAS_VULKAN
    if (m_backend == Backend::Vulkan) {
        m_vulkan.setExtensions(QRhiVulkanInitParams::preferredInstanceExtensions());
        QRhiVulkanInitParams params;
        params.inst = &m_vulkan;
        m_rhi.reset(m_vulkan.create() ? QRhi::create(QRhi::Vulkan, &params) : nullptr);
    }
#endif
#ifdef Q_OS_WIN
    if (m_backend == Backend::Direct3D11) {
        QRhiD3D11InitParams params;
        m_rhi.reset(QRhi::create(QRhi::D3D11, &params));
    }
#endif
}

QString Device::description() const {
    return phrase("%1 on %2", termOf(m_backend).label,
                  QString::fromUtf8(m_rhi->driverInfo().deviceName));
}

void Device::prepareWindow(QWindow& window) {
    switch (m_backend) {
    case Backend::OpenGl:
        window.setSurfaceType(QSurface::OpenGLSurface);
        window.setFormat(openGlFormat());
        break;
    case Backend::Vulkan:
        window.setSurfaceType(QSurface::VulkanSurface);
#ifdef FURROW_HAS_VULKAN
        window.setVulkanInstance(&m_vulkan);
#endif
        break;
    case Backend::Direct3D11:
        window.setSurfaceType(QSurface::Direct3DSurface);
        break;
    }
}

QRhiResourceUpdateBatch& Device::updates() {
    if (m_updates == nullptr) {
        m_updates = m_rhi->nextResourceUpdateBatch();
    }
    return *m_updates;
}

void Device::offscreenFrame(const std::function<void(QRhiCommandBuffer&)>& record) {
    QRhiCommandBuffer* commands = nullptr;
    if (m_rhi->beginOffscreenFrame(&commands) != QRhi::FrameOpSuccess) {
        throw Error("The graphics device was lost.");
    }
    const auto endFrame = qScopeGuard([&] { m_rhi->endOffscreenFrame(); });
    record(*commands);
    if (m_updates != nullptr) {
        commands->resourceUpdate(takeUpdates());
    }
}

void Device::finish() {
    m_rhi->finish();
    // On OpenGL, QRhi only hands the commands to the driver.
    if (m_backend == Backend::OpenGl && m_rhi->makeThreadLocalNativeContextCurrent()) {
        QOpenGLContext::currentContext()->functions()->glFinish();
    }
}

Gpu<QRhiTexture> Device::newTexture(QRhiTexture::Format format, QSize size,
                                    QRhiTexture::Flags flags, int slices) {
    if (const int limit = m_rhi->resourceLimit(QRhi::TextureSizeMax);
        std::max(size.width(), size.height()) > limit) {
        throw Error(phrase("This graphics card takes pictures of up to %1 pixels a side.", limit));
    }
    Gpu<QRhiTexture> texture(
        slices > 0 ? m_rhi->newTextureArray(format, std::max(slices, 2), size, 1, flags)
                   : m_rhi->newTexture(format, size, 1, flags));
    create(*texture, "a texture");
    return texture;
}

Gpu<QRhiBuffer> Device::newBuffer(QRhiBuffer::UsageFlags usage,
                                  std::span<const std::byte> content) {
    Gpu<QRhiBuffer> buffer(m_rhi->newBuffer(QRhiBuffer::Static, usage, int(content.size())));
    create(*buffer, "a buffer");
    updates().uploadStaticBuffer(buffer.get(), content.data());
    return buffer;
}

QRhiSampler* Device::sampler(const Input& input) {
    const Sampling sampling = input.sampling;
    const auto edge =
        sampling == Sampling::MipmappedRepeating ? QRhiSampler::Repeat : QRhiSampler::ClampToEdge;
    const auto [across, down] = input.edges.value_or(std::array{edge, edge});
    Gpu<QRhiSampler>& sampler = m_samplers[{sampling, input.blendsMips, across, down}];
    if (!sampler) {
        const auto filter =
            sampling == Sampling::Nearest ? QRhiSampler::Nearest : QRhiSampler::Linear;
        const auto between = input.blendsMips ? QRhiSampler::Linear : QRhiSampler::Nearest;
        const auto mips = sampling >= Sampling::Mipmapped ? between : QRhiSampler::None;
        sampler.reset(m_rhi->newSampler(filter, filter, mips, across, down));
        create(*sampler, "a sampler");
    }
    return sampler.get();
}

QShader Device::shader(const QString& name) {
    QShader& shader = m_shaders[name];
    if (!shader.isValid()) {
        shader = QShader::fromSerialized(builtInFile("shaders/" + name + ".qsb"));
    }
    return shader;
}

QRhiBuffer* Device::screenTriangle() {
    if (!m_screenTriangle) {
        constexpr std::array<float, 6> corners{-1, -1, 3, -1, -1, 3};
        m_screenTriangle = newBuffer(QRhiBuffer::VertexBuffer, std::as_bytes(std::span(corners)));
    }
    return m_screenTriangle.get();
}

Input Device::plain(QRgb rgba) {
    Gpu<QRhiTexture>& texture = m_plainTextures[rgba];
    if (!texture) {
        QImage texel(1, 1, QImage::Format_RGBA8888);
        texel.setPixel(0, 0, rgba);
        texture = newTexture(QRhiTexture::RGBA8, texel.size());
        updates().uploadTexture(texture.get(), texel);
    }
    return {texture.get(), Sampling::Nearest};
}

Input Device::blankArray() {
    if (!m_blankArray) {
        m_blankArray = newTexture(QRhiTexture::RGBA8, {1, 1}, {}, 2);
        const QRhiTextureSubresourceUploadDescription zeros(QByteArray(4, 0));
        updates().uploadTexture(m_blankArray.get(), {{0, 0, zeros}, {1, 0, zeros}});
    }
    return {m_blankArray.get(), Sampling::Nearest};
}

QMatrix4x4 Device::clipCorrection() const {
    QMatrix4x4 correction = m_rhi->clipSpaceCorrMatrix();
    if (countsRowsUpwards()) {
        correction.scale(1, -1, 1);
    }
    return correction;
}

} // namespace furrow
