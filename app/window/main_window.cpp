#include "app/window/main_window.h"

#include "app/window/workspaces.h"
#include "model/character/document/changes.h"
#include "widgets/capture/scans/scan_stage.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_drag.h"
#include "widgets/controls/work_indicator.h"
#include "widgets/project/start_screen.h"
#include "widgets/studio/scan_controller.h"
#include "widgets/studio/track_controller.h"
#include "widgets/viewport/stage.h"
#include "widgets/viewport/tool_box.h"

#include <QBoxLayout>
#include <QDockWidget>
#include <QDropEvent>
#include <QFileInfo>
#include <QLabel>
#include <QMenuBar>
#include <QScreen>
#include <QStackedWidget>
#include <QStatusBar>

namespace furrow {
MainWindow::MainWindow(const std::vector<Backend>& candidates)
    : m_files(m_studio, this), m_startScreen(new StartScreen(m_files)),
      m_stage(new Stage(m_studio)), m_scanStage(new ScanStage(m_studio)),
      m_viewport(&m_stage->viewport()), m_workspaces(new Workspaces(*this, m_studio)) {
    auto* stages = new QStackedWidget;
    stages->addWidget(m_stage);
    stages->addWidget(m_scanStage);
    m_studio.scans().observe(
        stages, [this, stages] { stages->setCurrentIndex(m_studio.scans().isActive() ? 1 : 0); });
    setCentralWidget(new QWidget);
    auto* middle = new QHBoxLayout(centralWidget());
    middle->setContentsMargins({});
    middle->setSpacing(0);
    middle->addWidget(m_startScreen);
    middle->addWidget(stages, 1);
    setAcceptDrops(true);
    addFileMenu();
    addEditMenu();
    addToolsMenu();
    addViewMenu();
    addWindowMenu();
    addHelpMenu();
    menuBar()->setCornerWidget(m_workspaces);

    QLabel* hint = newHint();
    hint->setWordWrap(false);
    hint->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    const auto showHint = [this, hint] {
        hint->setText(m_studio.scans().isActive() ? scanHint(m_studio) : toolHint(m_studio));
    };
    m_studio.scans().observe(hint, showHint);
    m_studio.observeEditor(hint, showHint);
    m_studio.observe(hint, Change::Zones | Change::Layers, showHint);
    statusBar()->addWidget(hint, 1);
    QWidget* indicator = newWorkIndicator(m_studio.work());
    QLabel* saving = newHint();
    connect(&m_files.saves(), &BackgroundWork::progressed, saving,
            [this, saving] { saving->setText(m_files.saves().isBusy() ? "Saving…" : ""); });
    statusBar()->addPermanentWidget(saving);
    statusBar()->addPermanentWidget(newWorkIndicator(m_studio.track().tracking()));
    statusBar()->addPermanentWidget(indicator);
    // Or the viewport would change size each time an indicator came and went.
    statusBar()->setMinimumHeight(indicator->sizeHint().height() + 6);

    connect(&m_studio.document(), &Document::fileStateChanged, this, &MainWindow::showTitle);
    connect(m_viewport, &Viewport::filesDropped, this, &MainWindow::drop);
    connect(m_scanStage, &ScanStage::filesDropped, this, &MainWindow::drop);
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
    delete centralWidget();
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
    m_files.autosave().forget();
    m_workspaces->remember();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    takeFileDrag(*event, {});
}

void MainWindow::dropEvent(QDropEvent* event) {
    takeFileDrag(*event, [this](const QStringList& paths) { drop(paths); });
}

void MainWindow::drop(const QStringList& paths) {
    // Later, so that a question about unsaved work does not hold up the program that dragged.
    QTimer::singleShot(0, this, [this, paths] { m_files.drop(paths); });
}

} // namespace furrow
