// The dark theme, and small widgets in its style.
#pragma once

#include <QIcon>

#include <functional>

class QApplication;
class QLabel;
class QMenu;
class QPushButton;
class QScrollArea;
class QToolButton;
class QVBoxLayout;

namespace furrow {

void applyTheme(QApplication& application);

QIcon themeIcon(const QString& name);

/// Wrapping, plain-text labels.
QLabel* newHint(const QString& text = {});
QLabel* newWarning();
QLabel* newHeading(const QString& text);

/// What an empty panel says, in its middle.
QWidget* newEmptyState(const QString& text);

/// A panel's layout, with the theme's margins and spacing.
QVBoxLayout* newColumn(QWidget* parent);

/// A tooltip that shows `text` as it is, wrapped.
QString plainTip(const QString& text);

QToolButton* newIconButton(const QString& icon, const QString& name, const QString& tip,
                           const std::function<void()>& clicked);
QToolButton* newMenuButton(const QString& icon, const QString& name, const QString& tip,
                           QMenu* menu);
QPushButton* newButton(const QString& text, const QString& tip,
                       const std::function<void()>& clicked);

/// Scrolls only up and down.
QScrollArea* newScrollArea(QWidget* content);

} // namespace furrow
