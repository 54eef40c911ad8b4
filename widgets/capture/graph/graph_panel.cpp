// Joins clips into a motion graph, and plays it from the keyboard.
#include "model/capture/operations/graph_operations.h"
#include "model/character/document/changes.h"
#include "model/character/edits/graph_edits.h"
#include "widgets/capture/graph/graph_forms.h"
#include "widgets/capture/graph/graph_playback.h"
#include "widgets/capture/graph/panels.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/operation_controls.h"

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
        if (GraphWalk* walk = graphWalkOf(m_studio.player()); isPress && walk != nullptr) {
            walk->trigger(text);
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
                           [this, id = clip.id] { m_studio.run(op::addNode(id)); })
                ->setEnabled(std::ranges::count(now.graph.nodes, clip.id, &GraphNode::clip) == 0);
        }
    }

    void refresh() {
        const Character& character = m_studio.character();
        const bool isWalking = graphWalkOf(m_studio.player()) != nullptr;
        m_add->setEnabled(!character.clips.empty());

        m_play->setEnabled(!character.graph.nodes.empty());
        m_play->setText(isWalking ? "Stop" : "Play");
        if (std::exchange(m_listens, isWalking) != isWalking) {
            isWalking ? qApp->installEventFilter(this) : qApp->removeEventFilter(this);
        }
    }

    Studio& m_studio;
    QPushButton* m_add = newButton("Add", "Makes a node of one of the timeline's clips.", {});
    QPushButton* m_connect = newOperationButton(m_studio, {op::connectGraph, {}, "Connect"});
    QPushButton* m_play = newButton(
        "Play the graph", "Starts in the first clip. A clip's key then leads to it.", [this] {
            Player& player = m_studio.player();
            graphWalkOf(player) != nullptr
                ? player.stop()
                : player.play(std::make_unique<GraphPlayback>(m_studio.character().graph));
        });
    bool m_listens = false;
};

} // namespace

QWidget* newGraphPanel(Studio& studio) {
    return new GraphPanel(studio);
}

} // namespace furrow
