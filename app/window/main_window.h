// The studio's window. It only wires the panels, the viewport and the menus together.
#pragma once

#include "widgets/project/project_files.h"

#include <QMainWindow>

namespace furrow {

class ScanStage;
class Stage;
class StartScreen;
class Viewport;
class Workspaces;

class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    /// The viewport uses the first of `candidates` that starts.
    explicit MainWindow(const std::vector<Backend>& candidates);
    ~MainWindow() override;

    /// The one last chosen in the View menu, then the system's others.
    static std::vector<Backend> preferredBackends();

    Studio& studio() { return m_studio; }
    ProjectFiles& files() { return m_files; }
    Viewport& viewport() { return *m_viewport; }
    ScanStage& scanStage() { return *m_scanStage; }

    StartScreen& startScreen() { return *m_startScreen; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addFileMenu();
    void addEditMenu();
    void addToolsMenu();
    void addViewMenu();
    void addGraphicsMenus(QMenu& menu);
    void addWindowMenu();
    void addHelpMenu();
    void needsCharacter(QAction* action);
    /// Hides actions, and so frees their keys, while the scans take the character's place.
    void needsStage(const QList<QAction*>& actions);
    void showTitle();

    void drop(const QStringList& paths);

    Studio m_studio;
    ProjectFiles m_files;
    StartScreen* m_startScreen;
    Stage* m_stage;
    ScanStage* m_scanStage;
    Viewport* m_viewport;
    Workspaces* m_workspaces;
};

} // namespace furrow
