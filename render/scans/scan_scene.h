// Draws a textured scan and an overlay into a window, with Qt 3D.
#pragma once

#include "render/scans/scan_shot.h"

#include <QTimer>

#include <memory>

class QWindow;

namespace furrow {

/// It draws only when asked, so an open view costs nothing while it is still.
class ScanScene {
public:
    /// Whether this display has the OpenGL that the views need. Qt 3D aborts without it.
    static bool isAvailable();

    /// Must be called before the window is created.
    static void prepareWindow(QWindow& window);

    explicit ScanScene(QWindow& window);
    ~ScanScene();
    Q_DISABLE_COPY_MOVE(ScanScene)

    void show(const ScanShot& shot);
    bool isSettled() const { return !m_ticker.isActive(); }

private:
    struct Nodes;

    std::unique_ptr<Nodes> m_nodes;
    QTimer m_ticker;
    int m_ticksLeft = 0;
};

} // namespace furrow
