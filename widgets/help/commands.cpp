#include "widgets/help/commands.h"

#include "widgets/controls/operation_controls.h"
#include "widgets/help/operation_form.h"

#include <QDockWidget>
#include <QMainWindow>
#include <QMenuBar>
#include <QPointer>
#include <QPushButton>
#include <QScrollArea>
#include <QTextDocumentFragment>

namespace furrow {
namespace {

QString withoutMnemonic(const QString& text) {
    return text.split("&&").replaceInStrings("&", "").join('&');
}

QString helpIn(const QString& tip) {
    return QTextDocumentFragment::fromHtml(tip).toPlainText().simplified();
}

void goToControl(QDockWidget& dock, QWidget& control) {
    dock.show();
    dock.raise();
    for (QWidget* above = &control; above != &dock; above = above->parentWidget()) {
        if (auto* area = qobject_cast<QScrollArea*>(above)) {
            area->ensureWidgetVisible(&control);
        }
    }
    control.setFocus(Qt::ShortcutFocusReason);
    if (auto* button = qobject_cast<QPushButton*>(&control)) {
        button->menu() != nullptr ? button->showMenu() : button->click();
    }
}

} // namespace

std::vector<WindowCommand> menuCommands(const QMainWindow& window) {
    std::vector<WindowCommand> commands;
    std::vector<std::pair<QAction*, QString>> pending;
    const auto addAll = [&](const QList<QAction*>& actions, const QString& place) {
        std::for_each(actions.rbegin(), actions.rend(),
                      [&](QAction* action) { pending.emplace_back(action, place); });
    };
    addAll(window.menuBar()->actions(), {});
    while (!pending.empty()) {
        const auto [action, place] = pending.back();
        pending.pop_back();
        const QString name = withoutMnemonic(action->text());
        if (action->menu() != nullptr) {
            addAll(action->menu()->actions(), place.isEmpty() ? name : place + " › " + name);
        } else if (!name.isEmpty()) {
            commands.push_back(
                {name, place, helpIn(action->toolTip()),
                 QKeySequence::listToString(action->shortcuts(), QKeySequence::NativeText),
                 action->isEnabled(),
                 [guarded = QPointer(action)] {
                     if (guarded) {
                         guarded->trigger();
                     }
                 },
                 operationOf(*action)});
        }
    }
    return commands;
}

std::vector<WindowCommand> panelCommands(const QMainWindow& window) {
    std::vector<WindowCommand> commands;
    for (QDockWidget* dock : window.findChildren<QDockWidget*>()) {
        for (QWidget* control : dock->widget()->findChildren<QWidget*>()) {
            if (!control->accessibleName().isEmpty() && control->isVisibleTo(dock->widget())) {
                commands.push_back({control->accessibleName(),
                                    dock->windowTitle(),
                                    helpIn(control->toolTip()),
                                    {},
                                    control->isEnabled(),
                                    [dock, guarded = QPointer(control)] {
                                        if (guarded) {
                                            goToControl(*dock, *guarded);
                                        }
                                    },
                                    operationOf(*control)});
            }
        }
    }
    return commands;
}

std::vector<WindowCommand> operationCommands(QMainWindow& window, Studio& studio,
                                             const std::vector<WindowCommand>& others) {
    std::vector<WindowCommand> commands;
    for (const Operation* operation : allOperations()) {
        if (std::ranges::count(others, operation, &WindowCommand::operation) == 0) {
            const OperationInfo& info = operation->info();
            const QString obstacle = operation->obstacle(studio.character());
            commands.push_back(
                {info.label + QString(operation->parameters().empty() ? "" : "…"),
                 "Operations",
                 (obstacle + ' ' + info.help).trimmed(),
                 {},
                 obstacle.isEmpty(),
                 [&window, &studio, operation] { askAndRun(studio, *operation, &window); },
                 operation});
        }
    }
    return commands;
}

std::vector<WindowCommand> commandsMatching(const std::vector<WindowCommand>& commands,
                                            const QString& words) {
    const QStringList wanted = words.split(' ', Qt::SkipEmptyParts);
    const auto hasAll = [&](const QString& text) {
        return std::ranges::all_of(
            wanted, [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
    };
    const auto rankOf = [&](const WindowCommand& command) {
        if (command.name.startsWith(words.trimmed(), Qt::CaseInsensitive)) {
            return 0;
        }
        return hasAll(command.name) ? 1 : (hasAll(command.name + ' ' + command.place) ? 2 : 3);
    };
    std::vector<WindowCommand> found;
    std::ranges::copy_if(commands, std::back_inserter(found), [&](const WindowCommand& command) {
        return std::ranges::all_of(wanted, [&](const QString& word) {
            return (command.name + ' ' + command.place).contains(word, Qt::CaseInsensitive) ||
                   (' ' + command.help).contains(' ' + word, Qt::CaseInsensitive);
        });
    });
    std::ranges::stable_sort(found, {}, [&](const WindowCommand& command) {
        return std::pair(rankOf(command), !command.isEnabled);
    });
    return found;
}

} // namespace furrow
