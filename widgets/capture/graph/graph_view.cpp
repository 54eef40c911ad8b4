#include "widgets/capture/graph/graph_view.h"

#include "model/base/core/names.h"
#include "model/capture/graph/graph_walk.h"
#include "model/capture/operations/graph_operations.h"
#include "model/character/document/changes.h"
#include "model/character/edits/graph_edits.h"
#include "render/character/gpu_character.h"
#include "widgets/capture/graph/graph_playback.h"
#include "widgets/controls/basic_controls.h"

#include <QMouseEvent>
#include <QPainter>

namespace furrow {
namespace {

constexpr double loopHeight = 30;
constexpr QColor playingColour(70, 220, 190);

} // namespace

GraphView::GraphView(Studio& studio) : m_studio(studio) {
    setAccessibleName("Graph view");
    setToolTip(plainTip("Drag a clip to move it. Drag with Shift or the right button to join it to "
                        "another, or to itself. "
                        "The arrow keys select, and Delete removes.\nA solid arrow is taken when "
                        "no key is pressed."));
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(200, 100);
    connect(&studio.player(), &Player::changed, this, [this] { update(); });
    connect(&studio.document(), &Document::previewDropped, this, [this] { m_drag = Drag::None; });
    studio.observe(this, Change::Graph | Change::Clips, [this] {
        select(m_node < graph().nodes.size() ? m_node : std::nullopt,
               m_transition < graph().transitions.size() ? m_transition : std::nullopt);
    });
}

void GraphView::select(std::optional<std::size_t> node, std::optional<std::size_t> transition) {
    m_node = node;
    m_transition = transition;
    update();
    Q_EMIT selected();
}

void GraphView::removeSelected() {
    const std::optional<std::size_t> node = m_node;
    const std::optional<std::size_t> transition = m_transition;
    select({}, {});
    if (node) {
        m_studio.run(op::removeNode(clipOf(*node)));
    } else if (transition) {
        const Transition& way = graph().transitions[*transition];
        m_studio.run(op::removeTransition(clipOf(way.from), clipOf(way.to)));
    }
}

QSizeF GraphView::boxSize() const {
    const int line = fontMetrics().height();
    int widest = 0;
    for (const GraphNode& node : graph().nodes) {
        widest = std::max(widest,
                          fontMetrics().horizontalAdvance(m_studio.character().nameOf(node.clip)));
    }
    return {std::clamp(widest + line + 14.0, 6.0 * line, 10.0 * line), 1.6 * line};
}

QRectF GraphView::field() const {
    const QSizeF half = boxSize() / 2 + QSizeF(6, 6);
    return QRectF(rect()).adjusted(half.width(), half.height() + 0.6 * loopHeight, -half.width(),
                                   -half.height());
}

QRectF GraphView::boxOf(std::size_t node) const {
    const QPointF place = graph().nodes[node].place;
    QRectF box({}, boxSize());
    box.moveCenter(field().topLeft() +
                   QPointF(place.x() * field().width(), place.y() * field().height()));
    return box;
}

QPainterPath GraphView::pathOf(const Transition& transition) const {
    const QRectF from = boxOf(transition.from);
    const QRectF to = boxOf(transition.to);
    if (transition.from == transition.to) {
        const QPointF top(from.center().x(), from.top());
        QPainterPath loop(top + QPointF(-12, 0));
        loop.cubicTo(top + QPointF(-22, -loopHeight), top + QPointF(22, -loopHeight),
                     top + QPointF(12, 0));
        return loop;
    }
    // It bows to one side, so that the way back lies apart.
    const QVector2D along = QVector2D(to.center() - from.center()).normalized();
    const QPointF bend = (from.center() + to.center()) / 2 + 22 * QPointF(along.y(), -along.x());
    const auto edgeOf = [&](const QRectF& box) {
        const QPointF out = bend - box.center();
        return box.center() + out / std::max({2 * std::abs(out.x()) / box.width(),
                                              2 * std::abs(out.y()) / box.height(), 1.0});
    };
    QPainterPath path(edgeOf(from));
    path.quadTo(bend, edgeOf(to));
    return path;
}

std::optional<std::size_t> GraphView::nodeAt(QPointF point) const {
    for (std::size_t node = graph().nodes.size(); node-- > 0;) {
        if (boxOf(node).contains(point)) {
            return node;
        }
    }
    return std::nullopt;
}

std::optional<std::size_t> GraphView::transitionAt(QPointF point) const {
    const QPainterPathStroker stroker(QPen(Qt::black, 10));
    for (std::size_t index = 0; index < graph().transitions.size(); ++index) {
        if (stroker.createStroke(pathOf(graph().transitions[index])).contains(point)) {
            return index;
        }
    }
    return std::nullopt;
}

void GraphView::drawTransition(QPainter& painter, std::size_t index) const {
    const GraphWalk* walk = graphWalkOf(m_studio.player());
    const Transition& way = graph().transitions[index];
    QColor colour =
        (m_transition == index ? palette().link() : palette().placeholderText()).color();
    colour = walk != nullptr && walk->transition() == index ? playingColour : colour;
    const QPainterPath path = pathOf(way);
    painter.strokePath(path, QPen(colour, 1.6, way.isAutomatic ? Qt::SolidLine : Qt::DashLine));
    const QPointF tip = path.currentPosition();
    const auto barb = [&](double degrees) {
        return tip - QLineF::fromPolar(9, path.angleAtPercent(0.97) + degrees).p2();
    };
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawPolygon(QPolygonF{tip, barb(-25), barb(25)});
}

void GraphView::drawNode(QPainter& painter, std::size_t index) const {
    const GraphWalk* walk = graphWalkOf(m_studio.player());
    const GraphNode& node = graph().nodes[index];
    const QRectF box = boxOf(index);
    QColor edge = (m_node == index ? palette().link() : palette().placeholderText()).color();
    edge = walk != nullptr && walk->goal() == index ? playingColour : edge;
    painter.setPen(QPen(edge, index == 0 ? 2.5 : 1));
    painter.setBrush(palette().button());
    painter.drawRoundedRect(box, 4, 4);
    const std::vector<Clip>& clips = m_studio.character().clips;
    if (const std::optional<std::size_t> clip = indexOfId(clips, node.clip);
        clip && walk != nullptr && walk->place().node == index) {
        const double share = std::min(walk->place().time / clips[*clip].seconds, 1.0);
        painter.fillRect(QRectF(box.left() + 3, box.bottom() - 5, share * (box.width() - 6), 3),
                         playingColour);
    }
    const QRectF text = box.adjusted(6, 0, -6, 0);
    painter.setPen(palette().link().color());
    painter.drawText(text, Qt::AlignVCenter | Qt::AlignRight, node.key);
    painter.setPen(palette().text().color());
    painter.drawText(text, Qt::AlignVCenter,
                     fontMetrics().elidedText(m_studio.character().nameOf(node.clip),
                                              Qt::ElideMiddle,
                                              int(text.width()) - fontMetrics().height()));
}

void GraphView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillRect(rect(), palette().base());
    painter.setPen(palette().placeholderText().color());
    if (graph().nodes.empty()) {
        painter.drawText(rect().adjusted(8, 8, -8, -8), Qt::AlignCenter | Qt::TextWordWrap,
                         "Add clips, the idle one first. Connect then finds the frames at which to "
                         "pass between them.");
    }
    if (m_drag == Drag::Arrow && m_node) {
        painter.drawLine(boxOf(*m_node).center(), m_pointer);
    }
    for (std::size_t index = 0; index < graph().transitions.size(); ++index) {
        drawTransition(painter, index);
    }
    for (std::size_t index = 0; index < graph().nodes.size(); ++index) {
        drawNode(painter, index);
    }
}

void GraphView::mousePressEvent(QMouseEvent* event) {
    if (m_drag != Drag::None) {
        return;
    }
    m_pointer = event->position();
    const std::optional<std::size_t> node = nodeAt(m_pointer);
    select(node, node ? std::nullopt : transitionAt(m_pointer));
    if (node) {
        const bool joins =
            event->button() == Qt::RightButton || event->modifiers().testFlag(Qt::ShiftModifier);
        m_drag = joins ? Drag::Arrow : Drag::Node;
        m_grip = boxOf(*node).center() - m_pointer;
    }
}

void GraphView::mouseMoveEvent(QMouseEvent* event) {
    m_pointer = event->position();
    if (m_drag == Drag::Node && m_node) {
        const QPointF at = m_pointer + m_grip - field().topLeft();
        m_studio.preview(
            op::moveNode(clipOf(*m_node), {saturate(float(at.x() / field().width())),
                                           saturate(float(at.y() / field().height()))}));
    }
    update();
}

void GraphView::mouseReleaseEvent(QMouseEvent* event) {
    const Drag drag = std::exchange(m_drag, Drag::None);
    if (drag == Drag::Node) {
        m_studio.commit();
    } else if (const std::optional<std::size_t> to = nodeAt(event->position());
               drag == Drag::Arrow && m_node && to) {
        m_studio.run(op::addTransition(clipOf(*m_node), clipOf(*to)));
    }
    update();
}

/// Delete would otherwise go to the crease tool's shortcut.
bool GraphView::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride &&
        static_cast<QKeyEvent*>(event)->key() == Qt::Key_Delete) {
        event->accept();
        return true;
    }
    return QWidget::event(event);
}

void GraphView::keyPressEvent(QKeyEvent* event) {
    const std::size_t nodes = graph().nodes.size();
    const std::size_t count = nodes + graph().transitions.size();
    if (event->key() == Qt::Key_Delete) {
        removeSelected();
    } else if (event->key() >= Qt::Key_Left && event->key() <= Qt::Key_Down && count > 0) {
        // The nodes, and then the transitions.
        const std::size_t now = m_transition ? nodes + *m_transition : m_node.value_or(count - 1);
        const std::size_t next = (now + (event->key() >= Qt::Key_Right ? 1 : count - 1)) % count;
        select(next < nodes ? std::optional(next) : std::nullopt,
               next < nodes ? std::nullopt : std::optional(next - nodes));
    } else {
        QWidget::keyPressEvent(event);
    }
}

} // namespace furrow
