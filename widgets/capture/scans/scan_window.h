// One of the two 3D views of the Scans workspace.
#pragma once

#include "render/scans/scan_scene.h"
#include "widgets/capture/scans/scan_input.h"

#include <QWindow>

namespace furrow {

class ScanWindow : public QWindow {
    Q_OBJECT

public:
    ScanWindow(Studio& studio, ScanSide view);
    ~ScanWindow() override;

    ScanLens& lens() { return m_lens; }
    /// What it shows is up to date.
    bool isSettled() const { return !m_redraw.isActive() && m_scene && m_scene->isSettled(); }

Q_SIGNALS:
    void filesDropped(const QStringList& paths);

protected:
    bool event(QEvent* event) override;

private:
    bool handleInput(QEvent* event);
    void redraw();

    Studio& m_studio;
    ScanLens m_lens;
    ScanInput m_input;
    std::unique_ptr<ScanScene> m_scene; ///< lives no longer than the native window
    QTimer m_redraw;
    QTimer m_flicker;
    bool m_isLatePhase = false;
};

} // namespace furrow
