#include "app/window/main_window.h"
#include "widgets/controls/basic_controls.h"

#include "app/window/workspaces.h"
#include "model/authoring/operations/generate_operations.h"
#include "model/character/document/changes.h"
#include "model/character/operations/clip_operations.h"
#include "model/import/operations/import_operations.h"
#include "widgets/authoring/wrinkles/wrinkle_jobs.h"
#include "widgets/capture/scans/scan_stage.h"
#include "widgets/character/clip_actions.h"
#include "widgets/controls/file_choice.h"
#include "widgets/controls/operation_controls.h"
#include "widgets/export/export_actions.h"
#include "widgets/help/command_list.h"
#include "widgets/help/manual_window.h"
#include "widgets/project/start_screen.h"
#include "widgets/studio/rig_controller.h"
#include "widgets/studio/scan_controller.h"
#include "widgets/viewport/stage.h"

#include <QActionGroup>
#include <QDir>
#include <QMenuBar>
#include <QMessageBox>
#include <QSettings>

namespace furrow {
namespace {

constexpr const char* backendKey = "viewport/backend";

void addUpAxisMenu(QMenu& file) {
    QMenu* menu = file.addMenu("&Up Axis of OBJ and PLY");
    auto* group = new QActionGroup(menu);
    const auto add = [&](const QString& label, std::optional<UpAxis> up) {
        QAction* action = menu->addAction(label, menu, [up] { ProjectFiles::setUpAxis(up); });
        group->addAction(action)->setCheckable(true);
        action->setChecked(ProjectFiles::upAxis() == up);
    };
    add("Guess", std::nullopt);
    for (const Term<UpAxis>& axis : upAxes) {
        add(axis.label, axis.value);
    }
}

} // namespace

std::vector<Backend> MainWindow::preferredBackends() {
    std::vector<Backend> order = systemBackends();
    std::ranges::stable_partition(
        order, [chosen = QSettings().value(backendKey).toString()](Backend backend) {
            return chosen == termOf(backend).key;
        });
    return order;
}

void MainWindow::needsCharacter(QAction* action) {
    m_studio.observe(action, Change::Opened,
                     [this, action] { action->setEnabled(bool(m_studio.character().surface)); });
}

void MainWindow::needsStage(const QList<QAction*>& actions) {
    for (QAction* action : actions) {
        m_studio.scans().observe(
            action, [this, action] { action->setVisible(!m_studio.scans().isActive()); });
    }
}

void MainWindow::addFileMenu() {
    QMenu* menu = menuBar()->addMenu("&File");
    menu->addAction("&Open…", QKeySequence::Open, &m_files, &ProjectFiles::chooseAndOpen);
    menu->addAction("Open a &Folder of Meshes…", &m_files, &ProjectFiles::chooseAndOpenFolder);
    QMenu* recent = menu->addMenu("Open &Recent");
    connect(menu, &QMenu::aboutToShow, this, [this, recent] {
        recent->clear();
        for (const QString& path : ProjectFiles::recentFiles()) {
            recent->addAction(asMenuText(QDir::toNativeSeparators(path)), this,
                              [this, path] { m_files.open(path); });
        }
        recent->setEnabled(!recent->isEmpty());
    });
    menu->addAction("Open the Sa&mple", &m_files, &ProjectFiles::openSample);
    addUpAxisMenu(*menu);
    menu->addSeparator();
    const auto addShapes = [this] {
        if (const QString folder = chooseFolder(this, "Add a Folder of Shapes");
            !folder.isEmpty()) {
            m_studio.run(op::addShapes({folder}));
        }
    };
    addOperationAction(*menu, m_studio, {op::addShapes, addShapes, "A&dd Shapes…"});
    addOperationAction(
        *menu, m_studio,
        {op::importClips, [this] { chooseAndImportClips(m_studio, this); }, "&Import Clips…"});
    menu->addSeparator();
    needsCharacter(menu->addAction("&Save", QKeySequence::Save, &m_files, &ProjectFiles::save));
    needsCharacter(menu->addAction("Save &As…", QKeySequence("Ctrl+Shift+S"), &m_files,
                                   &ProjectFiles::chooseAndSave));
    menu->addSeparator();
    needsCharacter(menu->addAction("&Export", QKeySequence("Ctrl+E"), this,
                                   [this] { exportAgain(m_studio, this); }));
    needsCharacter(menu->addAction("Export &To…", QKeySequence("Ctrl+Shift+E"), this, [this] {
        if (chooseExportFolder(m_studio, this)) {
            exportAgain(m_studio, this);
        }
    }));
    menu->addSeparator();
    menu->addAction("&Quit", QKeySequence("Ctrl+Q"), this, &QWidget::close);
}

void MainWindow::addEditMenu() {
    QMenu* menu = menuBar()->addMenu("&Edit");
    QUndoStack& history = m_studio.history();
    QAction* undo = history.createUndoAction(menu);
    undo->setShortcut(QKeySequence::Undo);
    QAction* redo = history.createRedoAction(menu);
    redo->setShortcuts({QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")});
    // Qt would take an "&" in the name of a shape or bone for a mnemonic.
    connect(&history, &QUndoStack::undoTextChanged, undo, [undo](const QString& step) {
        undo->setText(("&Undo " + asMenuText(step)).trimmed());
    });
    connect(&history, &QUndoStack::redoTextChanged, redo, [redo](const QString& step) {
        redo->setText(("&Redo " + asMenuText(step)).trimmed());
    });
    menu->addActions({undo, redo});
    menu->addSeparator();
    addOperationAction(*menu, m_studio,
                       {op::autoWrinkle, [this] { autoWrinkle(m_studio); }, "Auto-&Wrinkle"});
    addOperationAction(*menu, m_studio,
                       {op::keyPose, [this] { keyPresentPose(m_studio); }, "&Key the Pose"})
        ->setShortcut(Qt::Key_K);
    menu->addAction("&Play or Pause", Qt::Key_Space, this,
                    [this] { m_studio.player().setPlaying(!m_studio.player().isPlaying()); });

    needsStage(menu->actions().last(2));

    // Enabled only during a drag or stroke, so that Escape otherwise reaches text fields.
    QAction* cancel =
        addAction("Cancel the Stroke", Qt::Key_Escape, &m_studio, &Studio::cancelPreview);
    const auto follow = [this, cancel] {
        cancel->setEnabled(m_studio.document().isPreviewing() || m_studio.rig().showsStroke());
    };
    connect(&m_studio.rig(), &RigController::changed, cancel, follow);
    m_studio.observe(cancel, ~Changes(), follow);
    connect(&m_studio.document(), &Document::fileStateChanged, cancel, follow);
}

void MainWindow::addToolsMenu() {
    QMenu* menu = menuBar()->addMenu("&Tools");
    menu->addActions(m_stage->toolActions());
    for (QAction* action : m_stage->toolActions()) {
        if (!action->isSeparator() &&
            !toolNamed(action->objectName())->options.testFlag(ToolOption::OnScans)) {
            needsStage({action});
        }
    }
    menu->addSeparator();
    menu->addMenu("Brush and Mask")->addActions(m_stage->bar().brushActions());
}

void MainWindow::addViewMenu() {
    QMenu* menu = menuBar()->addMenu("&View");
    needsCharacter(menu->addAction("&Frame the Head", Qt::Key_F, this, [this] {
        m_studio.scans().isActive() ? m_scanStage->frame() : m_stage->frame();
    }));
    for (const auto& viewpoint : viewpoints) {
        const QKeySequence key("Ctrl+" + QString::number(1 + int(viewpoint.value)));
        needsCharacter(menu->addAction(viewpoint.label, key, this, [this, viewpoint] {
            const Camera camera = cameraFor(m_studio.character(), viewpoint.value);
            m_studio.scans().isActive() ? m_scanStage->frame(camera.azimuth)
                                        : m_studio.setCamera(camera);
        }));
    }
    menu->addSeparator();
    menu->addActions(m_stage->bar().viewActions());
    needsStage(m_stage->bar().viewActions());
    menu->addSeparator();
    addGraphicsMenus(*menu);
}

void MainWindow::addGraphicsMenus(QMenu& menu) {
    QMenu* qualities = menu.addMenu("&Quality");
    auto* group = new QActionGroup(qualities);
    using Entry = std::pair<const char*, std::optional<Quality>>;
    for (const Entry& entry :
         {Entry("Draft While Moving, If Slow", {}), Entry("Always Full", Quality::Full),
          Entry("Always Draft", Quality::Draft)}) {
        QAction* action = qualities->addAction(entry.first, this, [this, entry] {
            m_studio.changeEditor([&](EditorState& editor) { editor.quality = entry.second; });
        });
        group->addAction(action)->setCheckable(true);
        action->setChecked(entry.second == m_studio.editor().quality);
    }
    QMenu* graphics = menu.addMenu("&Graphics");
    for (const Backend backend : systemBackends()) {
        QAction* action = graphics->addAction(termOf(backend).label, this, [this, backend] {
            QSettings().setValue(backendKey, termOf(backend).key);
            m_viewport->start(preferredBackends());
        });
        action->setCheckable(true);
        connect(m_viewport, &Viewport::started, action,
                [this, action, backend] { action->setChecked(m_studio.backend() == backend); });
    }
}

void MainWindow::addWindowMenu() {
    QMenu* menu = menuBar()->addMenu("&Window");
    for (int index = 0; index < m_workspaces->count(); ++index) {
        menu->addAction(m_workspaces->tabText(index) + " Workspace",
                        QKeySequence("Alt+" + QString::number(index + 1)), this,
                        [this, index] { m_workspaces->setCurrentIndex(index); })
            ->setToolTip(m_workspaces->tabToolTip(index));
    }
    menu->addSeparator();
    menu->addMenu("&Panels")->addActions(m_workspaces->panelActions());
    menu->addSeparator();
    menu->addAction("&Reset the Layout", m_workspaces, &Workspaces::resetLayout);
}

void MainWindow::addHelpMenu() {
    QMenu* menu = menuBar()->addMenu("&Help");
    menu->addAction("&Manual", this, [this] { showManual(*this); });
    menu->addAction("&Find a Command…", QKeySequence("Ctrl+K"), this,
                    [this] { showCommandPalette(*this, m_studio); });
    menu->addAction("Short&cuts", Qt::Key_F1, this, [this] { showShortcuts(*this); });
    menu->addAction("&Start Screen", m_startScreen, &StartScreen::present);
    menu->addSeparator();
    menu->addAction("&About Furrow", this, [this] {
        QMessageBox::about(
            this, "About Furrow",
            "Furrow " FURROW_VERSION
            ", a studio for real-time digital faces.\n\nIt is under the MIT licence, and uses Qt "
            "under the LGPL 3. NOTICES.md, beside the manual, names the other libraries.");
    });
}

} // namespace furrow
