// Small widgets in the theme's style.
#pragma once

#include "model/base/core/term.h"
#include "widgets/controls/theme.h"

#include <QKeySequence>

#include <functional>

class QAction;
class QComboBox;
class QLabel;
class QMenu;
class QPushButton;
class QScrollArea;
class QToolBar;
class QToolButton;
class QVBoxLayout;

namespace furrow {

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

QComboBox* newChoiceBox(const QString& name, const QString& help, const QStringList& labels);

/// An item's index is its enum's value.
template <class Enum, std::size_t Count>
QComboBox* newTermBox(const QString& name, const QString& help,
                      const std::array<Term<Enum>, Count>& terms) {
    QStringList labels;
    for (const Term<Enum>& term : terms) {
        labels.append(term.label);
    }
    return newChoiceBox(name, help, labels);
}

/// A control beside its label.
QWidget* newLabelledRow(const QString& label, QWidget* control);

/// A checkable action whose tooltip names its key.
QAction* addSwitch(QToolBar& bar, const QString& icon, const QString& text, const QKeySequence& key,
                   const QString& tip);

/// A name as the text of a menu entry or button, where "&" would mark a mnemonic.
QString asMenuText(QString name);

} // namespace furrow
