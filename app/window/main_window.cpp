#include "app/window/main_window.h"

#include "app/window/workspaces.h"
#include "model/core/phrase.h"
#include "widgets/controls/theme.h"
#include "widgets/controls/work_indicator.h"
#include "widgets/viewport/viewport.h"
#include "widgets/viewport/viewport_bar.h"

#include <QDockWidget>
#include <QDropEvent>
#include <QFileInfo>
#include <QLabel>
#include <QMenuBar>
#include <QScreen>
#include <QStatusBar>

namespace furrow {
namespace {

QString hintFor(const Studio& studio) {
    const Desk& desk = studio.desk();
    if (desk.tool == Tool::Focus) {
        return "Click the point that is to be sharp.";
    }
    if (desk.tool == Tool::Gaze) {
        return "Drag, and the eyes follow the pointer.";
    }
    if (!desk.isPainting()) {
        return "Drag to orbit, middle-drag to pan, scroll to zoom, F to frame. Shift and "
               "right-drag turns the lights.";
    }
    return desk.paintTarget ? phrase("Painting %1. [ and ] change the size, right-drag orbits, Esc "
                                     "cancels a stroke.",
                                     nameOf(studio.character(), *desk.paintTarget))
                            : "Select or add a zone to paint.";
}

} // namespace

MainWindow::MainWindow(const std::vector<Backend>& candidates)
    : m_files(m_studio, this), m_bar(new ViewportBar(m_studio)),
      m_viewport(new Viewport(m_studio, m_bar)), m_workspaces(new Workspaces(*this, m_studio)) {
    setCentralWidget(m_viewport);
    setAcceptDrops(true);
    addFileMenu();
    addEditMenu();
    addViewMenu();
    addWindowMenu();
    menuBar()->setCornerWidget(m_workspaces);

    QLabel* hint = newHint();
    hint->setWordWrap(false);
    hint->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    const auto showHint = [this, hint] { hint->setText(hintFor(m_studio)); };
    m_studio.observeDesk(hint, showHint);
    m_studio.observe(hint, Change::Zones, showHint);
    statusBar()->addWidget(hint, 1);
    QWidget* indicator = newWorkIndicator(m_studio.work());
    statusBar()->addPermanentWidget(indicator);
    statusBar()->setMinimumHeight(indicator->sizeHint().height() + 6);

    connect(&m_studio.document(), &Document::fileStateChanged, this, &MainWindow::showTitle);
    connect(m_viewport, &Viewport::filesDropped, this, &MainWindow::drop);
    connect(&m_studio.messages(), &MessageLog::posted, this, [this](const Message& message) {
        if (message.severity != Severity::Note) {
            m_workspaces->revealMessages();
        }
    });
    constexpr QSize roomForFrame(4, 32);
    resize((screen()->availableSize() - roomForFrame).boundedTo({1600, 960}));
    m_workspaces->restore();
    m_viewport->start(candidates);
    showTitle();
}

MainWindow::~MainWindow() {
    // The widgets refer to the studio, which as a member would be gone before them.
    delete m_viewport;
    qDeleteAll(findChildren<QDockWidget*>());
}

void MainWindow::showTitle() {
    const Document& document = m_studio.document();
    const QString name = document.path().isEmpty() ? document.character().name
                                                   : QFileInfo(document.path()).fileName();
    setWindowTitle(name.isEmpty() ? "Furrow[*]"
                                  : QString(name).replace("[*]", "[*][*]") + "[*] – Furrow");
    setWindowModified(document.isModified());
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!m_files.mayQuit()) {
        event->ignore();
        return;
    }
    m_workspaces->remember();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    ProjectFiles::acceptDrop(*event);
}

void MainWindow::dropEvent(QDropEvent* event) {
    drop(ProjectFiles::acceptDrop(*event));
}

void MainWindow::drop(const QStringList& paths) {
    // Later, so that a question about unsaved work does not hold up the program that dragged.
    if (!paths.isEmpty()) {
        QTimer::singleShot(0, this, [this, paths] { m_files.drop(paths); });
    }
}

} // namespace furrow
