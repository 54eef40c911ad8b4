// The docked panels, and the tabs that switch between layouts of them.
#pragma once

#include "widgets/studio/studio.h"

#include <QTabBar>

class QDockWidget;
class QMainWindow;

namespace furrow {

class Workspaces : public QTabBar {
    Q_OBJECT

public:
    Workspaces(QMainWindow& window, Studio& studio);

    /// One for each panel, to show or hide it.
    QList<QAction*> panelActions() const;

    void restore();
    void remember();
    void resetLayout();
    void revealMessages();

private:
    enum class Panel {
        Scans,
        Pairs,
        Outliner,
        Expressions,
        Zones,
        ZoneWeights,
        ZoneDriver,
        Layer,
        Generate,
        Timeline,
        Track,
        Video,
        Confidence,
        Rig,
        Bones,
        Markers,
        Textures,
        Components,
        Graph,
        Skin,
        Eyes,
        Lights,
        Camera,
        Render,
        Export,
        ExportFiles,
        History,
        Messages
    };

    QDockWidget* dock(Panel panel) const { return m_docks.at(panel); }
    void stack(Qt::DockWidgetArea area, std::initializer_list<Panel> tabs);
    void resetScansLayout();
    void summon(std::initializer_list<Panel> panels);
    void load(int index);
    void store(int index);

    QMainWindow& m_window;
    Studio& m_studio;
    std::map<Panel, QDockWidget*> m_docks;
    int m_shown = 0;
};

} // namespace furrow
