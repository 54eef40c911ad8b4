// The bar above the viewport: the tool's options, and how the character is shown.
#pragma once

#include "widgets/studio/studio.h"

#include <QToolBar>

namespace furrow {

class ViewportBar : public QToolBar {
    Q_OBJECT

public:
    explicit ViewportBar(Studio& studio);

    /// For the menus, which also keep their shortcuts alive.
    const QList<QAction*>& brushActions() const { return m_brushActions; }
    const QList<QAction*>& viewActions() const { return m_viewActions; }

private:
    void addViewControls();

    Studio& m_studio;
    QList<QAction*> m_brushActions;
    QList<QAction*> m_viewActions;
};

} // namespace furrow
