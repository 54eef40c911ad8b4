#include "app/window/workspaces.h"

#include "model/character/document/changes.h"
#include "widgets/authoring/look/panels.h"
#include "widgets/authoring/wrinkles/panels.h"
#include "widgets/capture/colour/panels.h"
#include "widgets/capture/graph/panels.h"
#include "widgets/capture/scans/panels.h"
#include "widgets/capture/track/panels.h"
#include "widgets/character/panels.h"
#include "widgets/export/panels.h"
#include "widgets/rigging/panels.h"
#include "widgets/studio/colour_controller.h"
#include "widgets/studio/rig_controller.h"
#include "widgets/studio/scan_controller.h"
#include "widgets/studio/track_controller.h"

#include <QDockWidget>
#include <QMainWindow>
#include <QSettings>
#include <QTimer>

namespace furrow {
namespace {

enum WorkspaceIndex {
    ScansWorkspace,
    WrinklesWorkspace,
    LookWorkspace,
    AnimateWorkspace,
    CaptureWorkspace,
    ExportWorkspace
};

} // namespace

Workspaces::Workspaces(QMainWindow& window, Studio& studio) : m_window(window), m_studio(studio) {
    const auto add = [&](Panel panel, const QString& title, QWidget* content) {
        auto* docked = new QDockWidget(title, &window);
        docked->setObjectName(title);
        docked->setWidget(content);
        studio.observe(content, Change::Opened, [&studio, content, panel] {
            content->setEnabled(studio.character().surface || panel == Panel::Messages);
        });
        m_docks[panel] = docked;
    };
    add(Panel::Scans, "Scans", newScansPanel(studio));
    add(Panel::Pairs, "Pairs", newPairsPanel(studio));
    add(Panel::Outliner, "Outliner", newOutlinerPanel(studio));
    add(Panel::Expressions, "Expressions", newExpressionsPanel(studio));
    add(Panel::Zones, "Zones", newZonesPanel(studio));
    add(Panel::ZoneWeights, "Zone Weights", newZoneWeightsPanel(studio));
    add(Panel::ZoneDriver, "Driver", newDriverPanel(studio));
    add(Panel::Layer, "Layer", newLayerPanel(studio));
    add(Panel::Generate, "Generate", newGeneratePanel(studio));
    add(Panel::Timeline, "Timeline", newTimelinePanel(studio));
    add(Panel::Track, "Track", newTrackPanel(studio));
    add(Panel::Video, "Video", newVideoPanel(studio));
    add(Panel::Confidence, "Confidence", newConfidencePanel(studio));
    add(Panel::Rig, "Rig", newRigPanel(studio));
    add(Panel::Bones, "Bones", newBonesPanel(studio));
    add(Panel::Markers, "Markers", newMarkersPanel(studio));
    add(Panel::Textures, "Textures", newTexturesPanel(studio));
    add(Panel::Components, "Components", newComponentsPanel(studio));
    add(Panel::Graph, "Graph", newGraphPanel(studio));
    add(Panel::Skin, "Skin", newSkinPanel(studio));
    add(Panel::Eyes, "Eyes", newEyesPanel(studio));
    add(Panel::Lights, "Lights", newLightsPanel(studio));
    add(Panel::Camera, "Camera", newCameraPanel(studio));
    add(Panel::Render, "Render", newRenderPanel(studio));
    add(Panel::Export, "Export", newExportPanel(studio));
    add(Panel::ExportFiles, "Export Files", newExportFilesPanel(studio));
    add(Panel::History, "History", newHistoryPanel(studio));
    add(Panel::Messages, "Messages", newMessagesPanel(studio));
    window.setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
    window.setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    window.setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);

    setObjectName("workspaces");
    setDrawBase(false);
    setFocusPolicy(Qt::TabFocus);
    setTabToolTip(addTab("Scans"), "Turn scans into blendshapes and wrinkle maps.");
    setTabToolTip(addTab("Wrinkles"), "Grow, draw and drive wrinkles.");
    setTabToolTip(addTab("Look"), "Tune the skin, eyes, lights and camera, and render.");
    setTabToolTip(addTab("Animate"),
                  "Track, play, key and render performances, and fit bones to them.");
    setTabToolTip(addTab("Capture"),
                  "Compress a performance with its texture, and play its clips in any order.");
    setTabToolTip(addTab("Export"), "Write game assets for an engine.");
    connect(this, &QTabBar::currentChanged, this, [this](int index) {
        store(std::exchange(m_shown, index));
        load(index);
    });
    connect(&studio.scans(), &ScanController::summoned, this,
            [this] { setCurrentIndex(ScansWorkspace); });
    connect(&studio.rig(), &RigController::summoned, this, [this] {
        setCurrentIndex(AnimateWorkspace);
        summon({Panel::Rig});
    });
    connect(&studio.track(), &TrackController::summoned, this, [this] {
        setCurrentIndex(AnimateWorkspace);
        summon({Panel::Track, Panel::Video, Panel::Confidence});
        const int width = std::max(dock(Panel::Video)->width(), m_window.width() / 4);
        m_window.resizeDocks({dock(Panel::Video)}, {width}, Qt::Horizontal);
    });
    connect(&studio.colour(), &ColourController::summoned, this,
            [this] { setCurrentIndex(CaptureWorkspace); });
    connect(&studio.scans(), &ScanController::baked, this,
            [this] { setCurrentIndex(m_shown == ScansWorkspace ? WrinklesWorkspace : m_shown); });
}

QList<QAction*> Workspaces::panelActions() const {
    QList<QAction*> actions;
    for (const auto& entry : m_docks) {
        actions.append(entry.second->toggleViewAction());
    }
    return actions;
}

void Workspaces::stack(Qt::DockWidgetArea area, std::initializer_list<Panel> tabs) {
    QDockWidget* first = dock(*tabs.begin());
    for (const Panel panel : tabs) {
        m_window.addDockWidget(area, dock(panel));
        if (dock(panel) != first) {
            m_window.tabifyDockWidget(first, dock(panel));
        }
        dock(panel)->show();
    }
    first->raise();
}

void Workspaces::summon(std::initializer_list<Panel> panels) {
    for (const Panel panel : panels) {
        dock(panel)->show();
        dock(panel)->raise();
    }
}

void Workspaces::resetLayout() {
    for (const auto& entry : m_docks) {
        entry.second->setFloating(false);
        m_window.addDockWidget(Qt::RightDockWidgetArea,
                               entry.second); // the place of any not used below
        entry.second->hide();
    }
    if (m_shown == ScansWorkspace) {
        resetScansLayout();
        return;
    }
    const int line = fontMetrics().height();
    if (m_shown == AnimateWorkspace || m_shown == CaptureWorkspace) {
        stack(Qt::LeftDockWidgetArea, {Panel::Expressions, Panel::Outliner, Panel::Video});
        stack(Qt::LeftDockWidgetArea, {Panel::Messages, Panel::History});
    } else {
        stack(Qt::LeftDockWidgetArea, {Panel::Expressions, Panel::Outliner, Panel::History});
        stack(Qt::LeftDockWidgetArea, {Panel::Messages});
    }
    Panel right = Panel::Zones;
    if (m_shown == WrinklesWorkspace) {
        stack(Qt::RightDockWidgetArea, {Panel::Zones});
        stack(Qt::RightDockWidgetArea, {Panel::ZoneDriver, Panel::Layer, Panel::Generate});
        stack(Qt::BottomDockWidgetArea, {Panel::ZoneWeights, Panel::Timeline});
        m_window.resizeDocks({dock(Panel::Zones), dock(Panel::ZoneDriver)},
                             {m_window.height() - 26 * line, 22 * line}, Qt::Vertical);
        m_window.resizeDocks({dock(Panel::ZoneWeights)}, {14 * line}, Qt::Vertical);
    } else if (m_shown == LookWorkspace) {
        right = Panel::Skin;
        stack(Qt::RightDockWidgetArea,
              {Panel::Skin, Panel::Eyes, Panel::Lights, Panel::Camera, Panel::Render});
    } else if (m_shown == CaptureWorkspace) {
        right = Panel::Textures;
        stack(Qt::RightDockWidgetArea, {Panel::Textures, Panel::Markers, Panel::Track});
        stack(Qt::BottomDockWidgetArea, {Panel::Components, Panel::Graph, Panel::Timeline});
        m_window.resizeDocks({dock(Panel::Components)}, {15 * line}, Qt::Vertical);
    } else if (m_shown == ExportWorkspace) {
        right = Panel::Export;
        stack(Qt::RightDockWidgetArea, {Panel::Export});
        stack(Qt::BottomDockWidgetArea, {Panel::ExportFiles});
        m_window.resizeDocks({dock(Panel::ExportFiles)}, {16 * line}, Qt::Vertical);
    } else {
        right = Panel::Render;
        stack(Qt::RightDockWidgetArea,
              {Panel::Render, Panel::Track, Panel::Rig, Panel::Bones, Panel::Zones});
        stack(Qt::BottomDockWidgetArea, {Panel::Timeline, Panel::Confidence});
        m_window.resizeDocks({dock(Panel::Timeline)}, {14 * line}, Qt::Vertical);
    }
    m_window.resizeDocks({dock(Panel::Expressions), dock(right)},
                         {17 * line, (right == Panel::Skin ? 22 : 20) * line}, Qt::Horizontal);
    m_window.resizeDocks({dock(Panel::Expressions), dock(Panel::Messages)},
                         {m_window.height() - 14 * line, 10 * line}, Qt::Vertical);
}

/// All on one side, since two views need the width.
void Workspaces::resetScansLayout() {
    const int line = fontMetrics().height();
    stack(Qt::LeftDockWidgetArea, {Panel::Scans, Panel::Pairs, Panel::History});
    stack(Qt::LeftDockWidgetArea, {Panel::Messages});
    m_window.resizeDocks({dock(Panel::Scans)}, {18 * line}, Qt::Horizontal);
    m_window.resizeDocks({dock(Panel::Scans), dock(Panel::Messages)},
                         {m_window.height() - 14 * line, 10 * line}, Qt::Vertical);
}

// A layout's version is its number of panels: one from before a panel was added has no place for
// it.
void Workspaces::load(int index) {
    if (m_studio.scans().isActive() != (index == ScansWorkspace) || index == ExportWorkspace) {
        // The brush paints something else in Scans, and would hide the preview in Export.
        m_studio.takeUpTool("navigate");
        m_studio.scans().setActive(index == ScansWorkspace);
    }
    if (index != AnimateWorkspace) { // where their controls are
        m_studio.changeEditor([](EditorState& editor) {
            editor.rigView = RigView::Plain;
            editor.showsSource = false;
        });
    }
    if (!m_window.restoreState(QSettings().value("layout/" + tabText(index)).toByteArray(),
                               int(m_docks.size()))) {
        resetLayout();
    }
}

void Workspaces::store(int index) {
    QSettings().setValue("layout/" + tabText(index), m_window.saveState(int(m_docks.size())));
}

void Workspaces::restore() {
    const QSettings settings;
    m_window.restoreGeometry(settings.value("layout/window").toByteArray());
    const QSignalBlocker quiet(this);
    setCurrentIndex(WrinklesWorkspace);
    for (int index = 0; index < count(); ++index) {
        if (settings.value("layout/workspace") == tabText(index)) {
            setCurrentIndex(index);
        }
    }
    m_shown = currentIndex();
    load(m_shown);
    // Qt keeps the saved sizes of tabbed panels only once the window is showing.
    if (settings.contains("layout/" + tabText(m_shown))) {
        QTimer::singleShot(0, this, [this] { load(m_shown); });
    }
}

void Workspaces::remember() {
    store(m_shown);
    QSettings settings;
    settings.setValue("layout/window", m_window.saveGeometry());
    settings.setValue("layout/workspace", tabText(m_shown));
}

void Workspaces::revealMessages() {
    summon({Panel::Messages});
}

} // namespace furrow
