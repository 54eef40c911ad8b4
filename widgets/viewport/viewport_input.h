// Turns the pointer's moves in the viewport into camera moves, strokes and other edits.
#pragma once

#include "render/passes/present_pass.h"
#include "widgets/controls/pointer_input.h"
#include "widgets/tools/tool_input.h"

namespace furrow {

class ViewportInput : public QObject, public PointerInput, private SkinView {
    Q_OBJECT

public:
    explicit ViewportInput(Studio& studio);

    /// In the units of mouse events.
    void setSize(QSizeF size) { m_size = size; }

    void press(const QMouseEvent& event) override;
    void move(const QMouseEvent& event) override;
    void release(const QMouseEvent& event) override;
    void wheel(const QWheelEvent& event) override;
    void pen(QEvent& event) { m_tools.notePen(event); }
    void leave() override;

    bool isDragging() const { return m_drag != Drag::None; }
    BrushCursor brushCursor();
    Guides guides();
    Qt::CursorShape pointerShape() const;

    /// Where a split view divides, as a share of the width.
    double divider() const { return m_divider; }

Q_SIGNALS:
    /// The brush, the divider or the state of a drag has changed.
    void changed();

private:
    enum class Drag { None, Orbit, Pan, Zoom, TurnLight, Divider, Tool };

    std::optional<SurfacePoint> pick(QPointF pixel) override;
    std::optional<QPointF> project(SurfacePoint point) override;
    double pixelsPerMillimetre(SurfacePoint point) override;
    QVector3D facing(SurfacePoint point) override;

    std::optional<Projection> camera() const override { return projection(); }

    Drag dragFor(const QMouseEvent& event) const;
    bool isOnDivider() const;
    Projection projection() const;
    std::optional<RayHit> underPointer();

    void dragBy(QPointF step);

    Studio& m_studio;
    ToolInput m_tools;
    QSizeF m_size;
    std::optional<QPointF> m_pointer;

    Drag m_drag = Drag::None;
    Qt::MouseButton m_button = Qt::NoButton;

    double m_divider = 0.5;
};

} // namespace furrow
