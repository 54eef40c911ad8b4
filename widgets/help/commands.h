// Everything that the window can do, gathered from its menus and panels, so that no list is kept
// by hand.
#pragma once

#include "model/character/scripting/operation.h"
#include "widgets/studio/studio.h"

#include <QString>

#include <functional>
#include <vector>

class QMainWindow;

namespace furrow {

struct WindowCommand {
    QString name;
    QString place; ///< its menus, or its panel
    QString help;
    QString keys;
    bool isEnabled = true;
    std::function<void()> run;
    const Operation* operation = nullptr; ///< that it was made from, if any
};

std::vector<WindowCommand> menuCommands(const QMainWindow& window);
/// Each brings its control to the front and gives it the focus. A button is pressed too.
std::vector<WindowCommand> panelCommands(const QMainWindow& window);

/// One for each operation that has no command among `others`.
std::vector<WindowCommand> operationCommands(QMainWindow& window, Studio& studio,
                                             const std::vector<WindowCommand>& others);

/// Those that have all the words, the likeliest first.
std::vector<WindowCommand> commandsMatching(const std::vector<WindowCommand>& commands,
                                            const QString& words);

} // namespace furrow
