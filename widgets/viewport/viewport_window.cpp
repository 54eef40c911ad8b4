#include "widgets/viewport/viewport_window.h"

#include "model/character/document/changes.h"
#include "widgets/controls/file_drag.h"
#include "widgets/studio/export_controller.h"
#include "widgets/studio/rig_controller.h"

#include <QGuiApplication>
#include <QPlatformSurfaceEvent>

namespace furrow {
namespace {

constexpr qint64 slowFrameMilliseconds = 45;
constexpr int pauseMilliseconds = 250;
constexpr int arrivalMilliseconds = 2500;

} // namespace

ViewportWindow::ViewportWindow(Studio& studio, std::unique_ptr<Device> device)
    : m_studio(studio), m_device(std::move(device)), m_character(*m_device, m_jobs),
      m_renderer(*m_device, m_jobs, m_character), m_guides(*m_device), m_input(studio) {
    m_device->prepareWindow(*this);
    m_renderer.warmUp();
    QCoreApplication::instance()->installEventFilter(this);
    m_pause.setSingleShot(true);
    m_pause.setInterval(pauseMilliseconds);
    connect(&m_pause, &QTimer::timeout, this, &QWindow::requestUpdate);
    connect(&studio.document(), &Document::changed, this, &ViewportWindow::noteActivity);
    connect(&studio.document(), &Document::changed, this, [this](Changes changes) {
        if (changes.testFlag(Change::Opened)) {
            m_arrival.setRemainingTime(arrivalMilliseconds);
        }
    });
    connect(&studio, &Studio::editorChanged, this, &ViewportWindow::noteActivity);
    connect(&studio.exports(), &ExportController::changed, this, &ViewportWindow::noteActivity);
    connect(&studio.rig(), &RigController::changed, this, &ViewportWindow::noteActivity);
    connect(&studio, &Studio::cameraChanged, this, &ViewportWindow::noteActivity);
    connect(&m_input, &ViewportInput::changed, this, &ViewportWindow::noteActivity);
    connect(&m_jobs, &JobQueue::finished, this, &ViewportWindow::noteActivity);
    connect(&m_jobs, &JobQueue::failed, this, [&studio](const QString& message) {
        studio.messages().post(Severity::Failure, message);
    });
}

ViewportWindow::~ViewportWindow() {
    destroy(); // the native window must go before the device does
}

void ViewportWindow::noteActivity() {
    m_isSettled = false;
    m_pause.start();
    requestUpdate();
}

bool ViewportWindow::showsSource() const {
    return m_studio.editor().showsSource && m_studio.rig().performance() != nullptr;
}

bool ViewportWindow::handleInput(QEvent* event) {
    m_input.setSize(inputSize());
    if (event->type() == QEvent::TabletPress || event->type() == QEvent::TabletMove ||
        event->type() == QEvent::TabletRelease) {
        m_input.pen(*event);
        return false; // so that it comes again as the mouse's
    }
    if (m_input.take(*event)) {
        setCursor(m_input.pointerShape());
        return true;
    }
    return takeFileDrag(*event, [this](const QStringList& paths) { Q_EMIT filesDropped(paths); });
}

bool ViewportWindow::event(QEvent* event) {
    if (event->type() == QEvent::UpdateRequest) {
        drawFrame();
    } else if (event->type() == QEvent::Expose || event->type() == QEvent::Resize) {
        noteActivity();
    } else if (event->type() == QEvent::PlatformSurface &&
               static_cast<QPlatformSurfaceEvent*>(event)->surfaceEventType() ==
                   QPlatformSurfaceEvent::SurfaceAboutToBeDestroyed) {
        m_swapChain.reset();
    }
    return handleInput(event) || QWindow::event(event);
}

/// A slow frame holds up the whole window, so refining waits while the artist works anywhere in it.
bool ViewportWindow::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->isInputEvent() && !m_isSettled) {
        m_pause.start();
    }
    return false;
}

bool ViewportWindow::isArtistBusy() const {
    return m_pause.isActive() || m_input.isDragging() || m_studio.document().isPreviewing() ||
           m_jobs.isBusy() || m_studio.work().isBusy() || QGuiApplication::modalWindow() != nullptr;
}

bool ViewportWindow::isSlow() const {
    // The least of a few, since the frame that compiles a shader says nothing of the others.
    return std::ranges::min(m_fullFrameTimes) > slowFrameMilliseconds;
}

bool ViewportWindow::prepareSwapChain() {
    if (!m_swapChain) {
        m_swapChain.reset(m_device->rhi().newSwapChain());
        m_swapChain->setWindow(this);
        m_swapChain->setFlags(QRhiSwapChain::UsedAsTransferSource);
        m_descriptor.reset(m_swapChain->newCompatibleRenderPassDescriptor());
        m_swapChain->setRenderPassDescriptor(m_descriptor.get());
    }
    const QSize wanted = m_swapChain->surfacePixelSize();
    if (!wanted.isEmpty() && wanted != m_swapChain->currentPixelSize() &&
        !m_swapChain->createOrResize()) {
        throw Error(phrase("%1 cannot draw in a window on this display.",
                           termOf(m_device->backend()).label));
    }
    return !wanted.isEmpty();
}

void ViewportWindow::record(QRhiCommandBuffer& commands, Quality quality, bool refine) {
    QRhiRenderTarget& target = *m_swapChain->currentFrameRenderTarget();
    const QSize whole = m_swapChain->currentPixelSize();
    const QSize size(showsSource() ? (whole.width() + 1) / 2 : whole.width(), whole.height());
    const EditorState& editor = m_studio.editor();
    PresentPass* present = nullptr;
    PresentPass* stored = nullptr;
    PresentPass* source = nullptr;
    Presentation options{m_input.brushCursor()};
    m_isSettled = true;
    const auto show = [&](LiveRenderer& renderer, const Scene& scene) {
        // A frame that is not shown only orders maps and compiles shaders.
        renderer.record(commands, {scene, awaitsMaps() ? QSize(64, 64) : size, quality, refine});
        m_isSettled = m_isSettled && (renderer.isConverged() || editor.quality == Quality::Draft);
        return &renderer.preparePresent(options);
    };
    if (Scene scene = m_studio.scene(); scene.character.surface) {
        m_character.update(scene, m_studio.posed());
        options.divider = editor.compares ? int(m_input.divider() * size.width()) : options.divider;
        present = show(m_renderer, scene);
        if (editor.compares && editor.storedLook) {
            if (!m_storedLookRenderer) {
                m_storedLookRenderer =
                    std::make_unique<LiveRenderer>(*m_device, m_jobs, m_character);
            }
            editor.storedLook->applyTo(scene.character);
            stored = show(*m_storedLookRenderer, scene);
        } else {
            m_storedLookRenderer.reset();
        }
    }
    const int divider = options.divider;
    if (const std::optional<Scene> scene =
            showsSource() ? m_studio.rig().sourceScene(m_studio.scene()) : std::nullopt) {
        if (!m_source) {
            m_source = std::make_unique<SourceView>(*m_device, m_jobs);
        }
        m_source->character.update(*scene);
        options = {.divider = size.width(), .left = size.width()};
        source = show(m_source->renderer, *scene);
    } else {
        m_source.reset();
    }
    m_input.setSize(inputSize());
    m_guides.prepare(awaitsMaps() ? Guides() : m_input.guides(), this->size());
    const OpenPass pass(*m_device, commands, target, QColor(0x232427));
    if (awaitsMaps()) {
        m_isSettled = false;
    } else if (present != nullptr) {
        m_arrival = {};
        present->draw(commands, target);
    }
    if (stored != nullptr) {
        stored->draw(commands, target, divider);
    }
    if (source != nullptr) {
        source->draw(commands, target);
    }
    m_guides.draw(commands, target);
}

void ViewportWindow::drawFrame(QRhiReadbackResult* readBack) {
    if (awaitsMaps() && readBack == nullptr) {
        m_pause.start();
        return;
    }
    const bool isInAHurry = !m_arrival.hasExpired() || (isSlow() && isArtistBusy());
    const Quality quality =
        m_studio.editor().quality.value_or(isInAHurry ? Quality::Draft : Quality::Full);
    QElapsedTimer timer;
    timer.start();
    try {
        if (m_hasFailed || !isExposed() || !prepareSwapChain()) {
            return;
        }
        QRhi& rhi = m_device->rhi();
        const QRhi::FrameOpResult begun = rhi.beginFrame(m_swapChain.get());
        if (begun == QRhi::FrameOpSwapChainOutOfDate) {
            m_swapChain.reset();
            requestUpdate();
            return;
        }
        if (begun != QRhi::FrameOpSuccess) {
            throw Error("The graphics device was lost.");
        }
        const auto endFrame = qScopeGuard([&] { rhi.endFrame(m_swapChain.get()); });
        record(*m_swapChain->currentFrameCommandBuffer(), quality, !isInAHurry);
        if (readBack != nullptr) {
            m_device->updates().readBackTexture({}, readBack);
            m_swapChain->currentFrameCommandBuffer()->resourceUpdate(m_device->takeUpdates());
        }
    } catch (const std::exception& error) {
        m_hasFailed = true;
        Q_EMIT failed(QString::fromUtf8(error.what()));
        return;
    }
    if (!awaitsMaps()) {
        m_jobs.startRefinements();
    }
    if (quality == Quality::Full && m_renderer.hasDrawn()) {
        std::shift_right(m_fullFrameTimes.begin(), m_fullFrameTimes.end(), 1);
        m_fullFrameTimes.front() = timer.elapsed();
    }
    if (!m_isSettled && !isInAHurry) {
        requestUpdate();
    } else if (!m_isSettled && !m_pause.isActive()) {
        m_pause.start();
    }
}

QImage ViewportWindow::grabFrame() {
    QRhiReadbackResult result;
    drawFrame(&result);
    m_device->rhi().finish();
    const auto format =
        result.format == QRhiTexture::BGRA8 ? QImage::Format_RGB32 : QImage::Format_RGBX8888;
    const QImage frame(reinterpret_cast<const uchar*>(result.data.constData()),
                       result.pixelSize.width(), result.pixelSize.height(), format);
    return frame.copy().mirrored(false, m_device->countsRowsUpwards());
}

} // namespace furrow
