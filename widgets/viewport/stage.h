// The middle of the main window: the viewport and the UV view, with their tools around them.
#pragma once

#include "widgets/viewport/viewport.h"
#include "widgets/viewport/viewport_bar.h"

namespace furrow {

class UvView;

class Stage : public QWidget {
public:
    explicit Stage(Studio& studio);

    Viewport& viewport() const { return *m_viewport; }
    const ViewportBar& bar() const { return *m_bar; }
    QList<QAction*> toolActions() const { return m_tools->actions(); }
    /// Frames the head in the viewport, and its tile in the UV view.
    void frame();

private:
    Studio& m_studio;
    ViewportBar* m_bar;
    QToolBar* m_tools;
    Viewport* m_viewport;
    UvView* m_uvs;
};

} // namespace furrow
