// Everything that the window can do, gathered from its menus and panels, so that no list is kept
// by hand.
#pragma once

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
};

std::vector<WindowCommand> menuCommands(const QMainWindow& window);
/// Each brings its control to the front and gives it the focus. A button is pressed too.
std::vector<WindowCommand> panelCommands(const QMainWindow& window);

/// Those that have all the words, the likeliest first.
std::vector<WindowCommand> commandsMatching(const std::vector<WindowCommand>& commands,
                                            const QString& words);

} // namespace furrow
