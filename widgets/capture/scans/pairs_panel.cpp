// Lists the selected scan's point pairs, and reads and writes them.
#include "model/capture/scans/scan_edits.h"
#include "widgets/capture/scans/pair_actions.h"
#include "widgets/capture/scans/panels.h"
#include "widgets/capture/scans/scan_jobs.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"
#include "widgets/controls/operation_controls.h"
#include "widgets/studio/scan_controller.h"

#include <QBoxLayout>
#include <QLabel>
#include <QListWidget>
#include <QMenu>
#include <QPushButton>
#include <QToolButton>

namespace furrow {
namespace {

class PairsPanel : public QWidget {
public:
    explicit PairsPanel(Studio& studio) : m_studio(studio), m_controller(studio.scans()) {
        m_list->setAccessibleName("Pair list");
        m_list->setToolTip(plainTip("Tick a pair to pin it: the match then passes through it "
                                    "exactly. The others are only a start."));
        connect(m_list, &QListWidget::currentRowChanged, this, [this](int row) {
            selectPair(m_controller, row >= 0 ? std::optional(std::size_t(row)) : std::nullopt);
        });
        connect(m_list, &QListWidget::itemChanged, this, [this](const QListWidgetItem* item) {
            pinPair(m_studio, std::size_t(m_list->row(item)), item->checkState() == Qt::Checked);
        });
        auto* tools = new QHBoxLayout;
        tools->addWidget(m_take, 1);
        tools->addWidget(m_remove);
        tools->addWidget(m_files);
        QVBoxLayout* layout = newColumn(this);
        layout->addLayout(tools);
        layout->addWidget(m_empty, 1);
        layout->addWidget(m_list, 1);
        layout->addWidget(newHint("A tick pins a pair."));
        m_controller.observe(this, [this] { refresh(); });
    }

private:
    QString choosePoints(const QString& title) {
        return chooseFile(this, title, "Point files", {"json", "txt"});
    }

    QMenu* newFileMenu() {
        auto* menu = new QMenu(this);
        menu->addAction("Read a Points File…", this, [this] {
            if (const QString path = choosePoints("Read a Points File"); !path.isEmpty()) {
                m_studio.run(op::readPairs(m_controller.scanName(), path, {}));
            }
        });
        menu->addAction("Read Wrap's Point Files…", this, [this] {
            const QString target = choosePoints("Wrap's Points on the Neutral Scan");
            if (const QString source =
                    target.isEmpty() ? QString() : choosePoints("Wrap's Points on the Other Side");
                !source.isEmpty()) {
                m_studio.run(op::readPairs(m_controller.scanName(), target, source));
            }
        });
        menu->addSeparator();
        const auto addWriter = [&](const QString& text, void (*write)(Studio&, const QString&)) {
            QAction* action = menu->addAction(text + "…", this, [this, text, write] {
                if (const QString path =
                        chooseSaveFile(this, text, "points", {{"Point file", "json"}});
                    !path.isEmpty()) {
                    write(m_studio, path);
                }
            });
            m_controller.observe(
                action, [this, action] { action->setEnabled(!m_controller.pairs().empty()); });
        };
        addWriter("Write a Points File", writePairs);
        addWriter("Write Wrap's Point Files", writePairsForWrap);
        return menu;
    }

    void refresh() {
        const QSignalBlocker quiet(m_list);
        const PointPairs& pairs = m_controller.pairs();
        while (m_list->count() > std::ssize(pairs)) {
            delete m_list->takeItem(m_list->count() - 1);
        }
        for (int row = 0; row < std::ssize(pairs); ++row) {
            QListWidgetItem* item =
                row < m_list->count() ? m_list->item(row) : new QListWidgetItem(m_list);
            const bool folds =
                std::ranges::count(m_controller.foldingPairs(), std::size_t(row)) > 0;
            item->setText("Pair " + QString::number(row + 1) + "   " + pairs[row].name +
                          (pairs[row].isPinned ? "   pinned" : "") +
                          (folds ? "   folds the warp" : ""));
            item->setIcon(folds ? themeIcon("warning") : QIcon());
            item->setCheckState(pairs[row].isPinned ? Qt::Checked : Qt::Unchecked);
        }
        m_list->setCurrentRow(m_controller.editor().pair ? int(*m_controller.editor().pair) : -1);
        m_list->setVisible(!pairs.empty());
        m_empty->setVisible(pairs.empty());
        m_remove->setEnabled(m_controller.editor().pair.has_value());
        m_files->setEnabled(m_studio.character().scans.neutral.has_value());
    }

    Studio& m_studio;
    ScanController& m_controller;
    QListWidget* m_list = new QListWidget;
    QWidget* m_empty = newEmptyState("Click three or more places that both views show, such as the "
                                     "corners of the eyes and mouth.");
    QPushButton* m_take = newOperationButton(
        m_studio, {op::takeNeutralPoints,
                   [this] { m_studio.run(op::takeNeutralPoints(m_controller.scanName())); },
                   {},
                   [this]() -> QString {
                       return m_controller.expression() != nullptr && m_controller.pairs().empty()
                                  ? ""
                                  : "Select an expression scan that has no pairs.";
                   }});
    QToolButton* m_remove =
        newIconButton("remove", "Remove the pair", "Removes the selected pair (Delete).",
                      [this] { removePair(m_studio, m_controller.editor().pair.value()); });
    QToolButton* m_files = newMenuButton(
        "open", "Point files", "Reads and writes Furrow's and Wrap's point files.", newFileMenu());
};

} // namespace

QWidget* newPairsPanel(Studio& studio) {
    return new PairsPanel(studio);
}

} // namespace furrow
