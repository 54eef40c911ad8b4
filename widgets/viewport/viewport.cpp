#include "widgets/viewport/viewport.h"

#include "widgets/controls/basic_controls.h"
#include "widgets/viewport/viewport_window.h"

#include <QBoxLayout>

namespace furrow {

Viewport::Viewport(Studio& studio) : m_studio(studio) {
    newColumn(this)->setContentsMargins({});
}

Viewport::~Viewport() {
    delete m_content; // while this widget's own native window still exists
}

ViewportWindow* Viewport::surface() const {
    return qobject_cast<ViewportWindow*>(m_surface);
}

void Viewport::setContent(QWidget* content) {
    m_studio.cancelPreview(); // a stroke cannot outlast its view
    delete std::exchange(m_content, content);
    content->setMinimumSize(200, 150);
    content->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    layout()->addWidget(content);
}

void Viewport::showFailure(const QString& reason) {
    m_studio.setBackend(std::nullopt);
    const QString advice = "Everything else still works, saving and exporting too. Update the "
                           "graphics driver, or try another under View > Graphics.";
    setContent(newEmptyState("The character cannot be shown.\n\n" + reason + "\n\n" + advice));
    m_studio.messages().post(Severity::Failure, reason + ' ' + advice);
    Q_EMIT started();
}

void Viewport::start(const std::vector<Backend>& candidates) {
    QStringList reasons;
    std::unique_ptr<Device> device = startFirstDevice(candidates, reasons);
    if (!device) {
        showFailure(reasons.join(' '));
        return;
    }
    if (!reasons.isEmpty()) {
        m_studio.messages().post(Severity::Warning,
                                 phrase("%1 Using %2.", reasons.join(' '), device->description()));
    }
    m_studio.setBackend(device->backend());
    ViewportWindow* window = nullptr;
    const QString failure = failureIn(
        "Starting the viewport", [&] { window = new ViewportWindow(m_studio, std::move(device)); });
    if (window == nullptr) {
        showFailure(failure);
        return;
    }
    connect(window, &ViewportWindow::filesDropped, this, &Viewport::filesDropped);
    connect(window, &ViewportWindow::failed, this, &Viewport::showFailure, Qt::QueuedConnection);
    setContent(createWindowContainer(window));
    m_content->setAccessibleName("Viewport");
    m_surface = window;
    Q_EMIT started();
}

} // namespace furrow
