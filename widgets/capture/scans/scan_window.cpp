#include "widgets/capture/scans/scan_window.h"

#include "widgets/controls/file_drag.h"

#include <QPlatformSurfaceEvent>

namespace furrow {

ScanWindow::ScanWindow(Studio& studio, ScanSide view)
    : m_studio(studio), m_lens(studio.scans(), view), m_input(studio, m_lens) {
    ScanScene::prepareWindow(*this);
    m_redraw.setSingleShot(true);
    m_flicker.setSingleShot(true);
    m_flicker.setInterval(350);
    connect(&m_redraw, &QTimer::timeout, this, &ScanWindow::redraw);
    connect(&m_flicker, &QTimer::timeout, this, [this] {
        m_isLatePhase = !m_isLatePhase;
        redraw();
    });
    const auto later = qOverload<>(&QTimer::start);
    connect(&studio.scans(), &ScanController::changed, &m_redraw, later);
    connect(&studio.scans(), &ScanController::cameraChanged, &m_redraw, later);
    connect(&studio, &Studio::editorChanged, &m_redraw, later);
}

ScanWindow::~ScanWindow() {
    m_scene.reset();
}

void ScanWindow::redraw() {
    if (!isExposed() || size().isEmpty()) {
        return;
    }
    if (!m_scene) {
        m_scene = std::make_unique<ScanScene>(*this);
    }
    m_lens.setSize(size());
    ScanShot shot = m_lens.shot(m_isLatePhase);
    shot.overlay =
        paintScanOverlay(m_studio.scans(), m_lens, shot, m_input.pointer(), devicePixelRatio());
    m_scene->show(shot);
    setCursor(m_lens.takesMarks() ? Qt::CrossCursor : Qt::ArrowCursor);
    if (m_lens.display() == ScanDisplay::Flicker && !m_flicker.isActive()) {
        m_flicker.start();
    }
}

bool ScanWindow::handleInput(QEvent* event) {
    m_lens.setSize(size());
    return m_input.take(*event) ||
           takeFileDrag(*event, [this](const QStringList& paths) { Q_EMIT filesDropped(paths); });
}

bool ScanWindow::event(QEvent* event) {
    if (event->type() == QEvent::PlatformSurface &&
        static_cast<QPlatformSurfaceEvent*>(event)->surfaceEventType() ==
            QPlatformSurfaceEvent::SurfaceAboutToBeDestroyed) {
        m_scene.reset();
    }
    const bool isHandled = handleInput(event);
    if (isHandled || event->type() == QEvent::Expose || event->type() == QEvent::Resize) {
        m_redraw.start();
    }
    return isHandled || QWindow::event(event);
}

} // namespace furrow
