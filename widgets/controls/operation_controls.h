// Buttons and menu entries that are made from an operation's declaration. Each has its help as a
// tooltip. While it cannot run, each is greyed out and says why.
#pragma once

#include "widgets/studio/studio.h"

class QAction;
class QMenu;
class QPushButton;
class QToolButton;

namespace furrow {

struct OperationControl {
    const Operation& operation;
    /// Gathers the arguments and runs it. Without this, it runs with its defaults.
    std::function<void()> activate;
    /// Where its place says enough for a shorter or a plainer word than the operation's label.
    QString text;
    /// A further reason against it, from what is selected; empty if there is none.
    std::function<QString()> obstacle;
};

QPushButton* newOperationButton(Studio& studio, const OperationControl& control);
QToolButton* newOperationIcon(Studio& studio, const QString& icon, const OperationControl& control);
QAction* addOperationAction(QMenu& menu, Studio& studio, const OperationControl& control);

/// The operation that a button or an action was made from; null for any other.
const Operation* operationOf(const QObject& control);

} // namespace furrow
