// The bar above the viewport: tools, the brush, and how the character is shown.
#pragma once

#include "widgets/studio/studio.h"

#include <QToolBar>

namespace furrow {

class ViewportBar : public QToolBar {
    Q_OBJECT

public:
    explicit ViewportBar(Studio& studio);

    /// For the menus, which also keep their shortcuts alive.
    const QList<QAction*>& toolActions() const { return m_toolActions; }
    const QList<QAction*>& compareActions() const { return m_compareActions; }

private:
    void addTools();
    void addBrushControls();
    void addViewControls();
    QAction* addSwitch(const QString& icon, const QString& text, const QKeySequence& key,
                       const QString& tip);

    Studio& m_studio;
    QList<QAction*> m_toolActions;
    QList<QAction*> m_compareActions;
};

} // namespace furrow
