// The motion graph as boxes and arrows.
#pragma once

#include "widgets/studio/studio.h"

#include <QPainterPath>
#include <QWidget>

namespace furrow {

class GraphView : public QWidget {
    Q_OBJECT
public:
    explicit GraphView(Studio& studio);

    /// At most one of them is selected.
    std::optional<std::size_t> node() const { return m_node; }
    std::optional<std::size_t> transition() const { return m_transition; }
    ClipId clipOf(std::size_t node) const { return graph().nodes[node].clip; }
    void removeSelected();

    QRectF boxOf(std::size_t node) const;

Q_SIGNALS:
    void selected();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    bool event(QEvent* event) override;

private:
    enum class Drag { None, Node, Arrow };

    const MotionGraph& graph() const { return m_studio.character().graph; }
    void select(std::optional<std::size_t> node, std::optional<std::size_t> transition);
    QSizeF boxSize() const;
    /// In which the middles of the boxes lie.
    QRectF field() const;
    QPainterPath pathOf(const Transition& transition) const;
    std::optional<std::size_t> nodeAt(QPointF point) const;
    std::optional<std::size_t> transitionAt(QPointF point) const;
    void drawTransition(QPainter& painter, std::size_t index) const;
    void drawNode(QPainter& painter, std::size_t index) const;

    Studio& m_studio;
    std::optional<std::size_t> m_node;
    std::optional<std::size_t> m_transition;
    Drag m_drag = Drag::None;
    QPointF m_pointer;
    QPointF m_grip; ///< from the pointer to the middle of the dragged box
};

} // namespace furrow
