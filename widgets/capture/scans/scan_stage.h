// The middle of the Scans workspace: the target and the source side by side, under their tools.
#pragma once

#include "widgets/studio/studio.h"

#include <QWidget>

class QHBoxLayout;

namespace furrow {

class ScanWindow;

class ScanStage : public QWidget {
    Q_OBJECT

public:
    explicit ScanStage(Studio& studio);
    ~ScanStage() override;

    /// Null until the workspace has been shown, and on a display without OpenGL.
    ScanWindow* view(ScanSide side) const { return m_views[std::size_t(side)]; }

    /// Shows the whole scans, from so many degrees to the side.
    void frame(float azimuth = 0);

Q_SIGNALS:
    void filesDropped(const QStringList& paths);

protected:
    void showEvent(QShowEvent* event) override;

private:
    Studio& m_studio;
    QHBoxLayout* m_row;
    std::array<ScanWindow*, 2> m_views{};
};

/// What the status bar says in the Scans workspace.
QString scanHint(Studio& studio);

} // namespace furrow
