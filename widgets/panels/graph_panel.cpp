// Joins clips into a motion graph, and plays it from the keyboard.
#include "widgets/controls/basic_controls.h"
#include "widgets/graph/graph_actions.h"
#include "widgets/graph/graph_forms.h"
#include "widgets/panels/panels.h"

#include <QApplication>
#include <QBoxLayout>
#include <QKeyEvent>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>

namespace furrow {
namespace {

class GraphPanel : public QWidget {
public:
    explicit GraphPanel(Studio& studio) : m_studio(studio) {
        auto* view = new GraphView(studio);
        auto* clips = new QMenu(m_add);
        m_add->setMenu(clips);
        connect(clips, &QMenu::aboutToShow, this, [this, clips] { listClips(*clips); });

        auto* side = new QWidget;
        side->setFixedWidth(15 * fontMetrics().height());
        QVBoxLayout& column = *newColumn(side);
        column.setContentsMargins({});
        auto* tools = new QHBoxLayout;
        for (QPushButton* button : {m_add, m_connect, m_play}) {
            button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
            tools->addWidget(button, 1);
        }
        column.addLayout(tools);
        column.addWidget(newNodeForm(studio, *view));
        column.addWidget(newTransitionForm(studio, *view));
        column.addStretch();
        auto* row = new QHBoxLayout;
        row->addWidget(view, 1);
        row->addWidget(side);
        newColumn(this)->addLayout(row);

        connect(&studio.player(), &Player::changed, this, [this] { refresh(); });
        studio.observe(this, Change::Graph, [this] { refresh(); });
    }

    /// While the graph plays, its keys come before any shortcut, wherever the focus is.
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        const bool isPress = event->type() == QEvent::KeyPress;
        if (!isPress && event->type() != QEvent::ShortcutOverride) {
            return false;
        }
        const auto* key = static_cast<QKeyEvent*>(event);
        const QString text = key->text().toUpper();
        if (text.isEmpty() ||
            key->modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier) ||
            qobject_cast<QLineEdit*>(QApplication::focusWidget()) != nullptr ||
            QApplication::activeModalWidget() != nullptr ||
            std::ranges::count(m_studio.character().graph.nodes, text, &GraphNode::key) == 0) {
            return false;
        }
        if (isPress) {
            m_studio.player().trigger(text);
        }
        event->accept();
        return true;
    }

private:
    void listClips(QMenu& menu) {
        menu.clear();
        const Character& now = m_studio.character();
        for (const Clip& clip : now.clips) {
            menu.addAction(asMenuText(clip.name), this,
                           [this, name = clip.name] {
                               m_studio.edit("Add a Node", [&](Character& character) {
                                   addGraphNode(character, name);
                               });
                           })
                ->setEnabled(std::ranges::count(now.graph.nodes, clip.name, &GraphNode::clip) == 0);
        }
    }

    void refresh() {
        const Character& character = m_studio.character();
        const bool isWalking = m_studio.player().walk() != nullptr;
        m_add->setEnabled(!character.clips.empty());
        m_connect->setEnabled(!character.clips.empty());
        m_play->setEnabled(!character.graph.nodes.empty());
        m_play->setText(isWalking ? "Stop" : "Play");
        if (std::exchange(m_listens, isWalking) != isWalking) {
            isWalking ? qApp->installEventFilter(this) : qApp->removeEventFilter(this);
        }
    }

    Studio& m_studio;
    QPushButton* m_add = newButton("Add", "Makes a node of one of the timeline's clips.", {});
    QPushButton* m_connect = newButton("Connect",
                                       "Loops the first clip, and joins each other one to it both "
                                       "ways, at the frames that match best.",
                                       [this] { connectGraph(m_studio); });
    QPushButton* m_play = newButton(
        "Play the graph", "Starts in the first clip. A clip's key then leads to it.", [this] {
            Player& player = m_studio.player();
            player.walk() != nullptr ? player.stop() : player.playGraph();
        });
    bool m_listens = false;
};

} // namespace

QWidget* newGraphPanel(Studio& studio) {
    return new GraphPanel(studio);
}

} // namespace furrow
