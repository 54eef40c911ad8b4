// Runs the chosen tool from the pointer's moves over a view of the skin.
#pragma once

#include "widgets/studio/tool_type.h"
#include "widgets/tools/gesture.h"

class QEvent;
class QMouseEvent;

namespace furrow {

class ToolInput : public QObject {
public:
    ToolInput(Studio& studio, SkinView& view);

    /// Takes the pen's pressure from a tablet event. The event is left unaccepted, so that Qt
    /// follows it with a mouse event.
    void notePen(QEvent& event);
    Pointer pointerOf(const QMouseEvent& event) const;

    /// Starts the tool in hand, if it has something to work on there.
    void begin(const Pointer& pointer);
    bool isActive() const { return m_gesture != nullptr; }
    void moveTo(Pointer pointer);
    void end();

    /// Where the brush is during a stroke, which with a lazy mouse is behind the pointer.
    QPointF brushPixel(QPointF pointer) const { return isActive() ? m_brush : pointer; }
    Guides guides();

private:
    /// Null if the one in hand only moves the camera.
    Tool* tool();

    Studio& m_studio;
    SkinView& m_view;
    std::map<const ToolType*, std::unique_ptr<Tool>> m_tools;
    std::unique_ptr<Gesture> m_gesture;
    float m_pressure = 1;
    bool m_isLazy = false;
    QPointF m_pointer, m_brush;
    std::optional<SurfacePoint> m_lastEnd;
    Shared<Surface> m_lastSurface; ///< that m_lastEnd is on
};

} // namespace furrow
