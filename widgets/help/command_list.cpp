#include "widgets/help/command_list.h"

#include "render/gpu/target.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/help/commands.h"

#include <QBoxLayout>
#include <QCoreApplication>
#include <QDialog>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QMainWindow>
#include <QTimer>
#include <QTreeWidget>

namespace furrow {
namespace {

struct Habit {
    const char* name;
    const char* place;
    const char* input;
};

/// What is no menu entry.
constexpr std::array<Habit, 14> habits{{
    {"Orbit", "Viewport", "Drag; Alt+drag with a tool"},
    {"Pan", "Viewport", "Middle drag"},
    {"Zoom", "Viewport", "Wheel, or Alt+right drag"},
    {"Turn the Lights", "Viewport", "Shift+right drag"},
    {"Straight Line", "Brushes", "Shift+click"},
    {"Erase or Invert", "Brushes", "Ctrl+drag"},
    {"Cancel the Stroke", "Any drag", "Esc"},
    {"Remove What Is Selected", "Creases, keys, pairs, graph", "Del"},
    {"Flat, Over-Sharpen, Magnifier", "Scans", "V, N, M"},
    {"What the Right View Shows", "Scans", "1 to 7"},
    {"Step", "Sliders", "Left, Right"},
    {"Type a Number", "Sliders", "Enter, or click the value"},
    {"Reset", "Sliders", "Double-click"},
    {"Next Control", "Panels", "Tab"},
}};

class CommandList : public QDialog {
public:
    CommandList(QMainWindow& window, const QString& title, std::vector<WindowCommand> commands)
        : QDialog(&window), m_commands(std::move(commands)) {
        setAttribute(Qt::WA_DeleteOnClose);
        setWindowTitle(title);
        m_search->setAccessibleName("Search");
        m_search->setPlaceholderText("Type to search");
        m_search->installEventFilter(this);
        m_list->setAccessibleName("Commands");
        m_list->setColumnCount(3);
        m_list->setHeaderHidden(true);
        m_list->setRootIsDecorated(false);
        m_list->setUniformRowHeights(true);
        m_list->setFocusProxy(m_search);
        m_list->header()->setSectionResizeMode(QHeaderView::Stretch);
        m_help->setFixedHeight(2 * fontMetrics().height() + 4);
        m_help->setAlignment(Qt::AlignTop);
        QVBoxLayout& column = *newColumn(this);
        column.addWidget(m_search);
        column.addWidget(m_list);
        column.addWidget(m_help);
        resize(QSize(42, 28) * fontMetrics().height());

        connect(m_search, &QLineEdit::textChanged, this, [this] { fill(); });
        connect(m_search, &QLineEdit::returnPressed, this, [this] { runCurrent(); });
        connect(m_list, &QTreeWidget::itemClicked, this, [this] { runCurrent(); });
        connect(m_list, &QTreeWidget::currentItemChanged, this, [this] {
            m_help->setText(current() != nullptr ? current()->help : "Nothing has those words.");
        });
        fill();
    }

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        const int key =
            event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
        return (key == Qt::Key_Up || key == Qt::Key_Down || key == Qt::Key_PageUp ||
                key == Qt::Key_PageDown) &&
               QCoreApplication::sendEvent(m_list, event);
    }

private:
    const WindowCommand* current() const {
        const auto row = std::size_t(m_list->currentIndex().row());
        return row < m_shown.size() ? &m_shown[row] : nullptr;
    }

    void fill() {
        m_list->clear();
        m_shown = commandsMatching(m_commands, m_search->text());
        for (const WindowCommand& command : m_shown) {
            auto* item = new QTreeWidgetItem(m_list, {command.name, command.place, command.keys});
            item->setForeground(0,
                                command.isEnabled ? palette().text() : palette().placeholderText());
            item->setForeground(1, palette().placeholderText());
        }
        m_list->setCurrentItem(m_list->topLevelItem(0));
    }

    void runCurrent() {
        if (const WindowCommand* command = current();
            command != nullptr && command->isEnabled && command->run) {
            QTimer::singleShot(0, parentWidget(),
                               command->run); // once the focus is back in the window
            accept();
        }
    }

    std::vector<WindowCommand> m_commands;
    std::vector<WindowCommand> m_shown;
    QLineEdit* m_search = new QLineEdit;
    QTreeWidget* m_list = new QTreeWidget;
    QLabel* m_help = newHint();
};

} // namespace

void showCommandPalette(QMainWindow& window, Studio& studio) {
    std::vector<WindowCommand> commands = menuCommands(window);
    std::ranges::move(panelCommands(window), std::back_inserter(commands));
    std::ranges::move(operationCommands(window, studio, commands), std::back_inserter(commands));
    (new CommandList(window, "Find a Command", std::move(commands)))->open();
}

void showShortcuts(QMainWindow& window) {
    std::vector<WindowCommand> commands;
    std::ranges::transform(habits, std::back_inserter(commands), [](const Habit& habit) {
        return WindowCommand{habit.name, habit.place, {}, habit.input};
    });
    std::ranges::copy_if(menuCommands(window), std::back_inserter(commands),
                         [](const WindowCommand& command) { return !command.keys.isEmpty(); });
    (new CommandList(window, "Shortcuts", std::move(commands)))->open();
}

} // namespace furrow
