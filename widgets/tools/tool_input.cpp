#include "widgets/tools/tool_input.h"

#include <QMouseEvent>

namespace furrow {
namespace {

constexpr double lazyStringPixels = 28;

} // namespace

ToolInput::ToolInput(Studio& studio, SkinView& view)
    : m_studio(studio), m_view(view), m_creases(studio, view) {
    connect(&studio.document(), &Document::previewDropped, this, [this] { m_gesture.reset(); });
}

void ToolInput::notePen(QEvent& event) {
    const auto& pen = static_cast<QTabletEvent&>(event);
    m_pressure = event.type() == QEvent::TabletRelease || pen.buttons() == Qt::NoButton
                     ? 1
                     : float(pen.pressure());
    event.ignore();
}

Pointer ToolInput::pointerOf(const QMouseEvent& event) const {
    return {event.position(), m_pressure, event.modifiers()};
}

void ToolInput::begin(std::unique_ptr<Gesture> gesture) {
    m_gesture = std::move(gesture);
    m_isLazy = false;
}

void ToolInput::begin(const Pointer& pointer) {
    const Desk& desk = m_studio.desk();
    const bool isFlood = desk.tool == Tool::Fill || desk.tool == Tool::Gradient;
    m_studio.player().setPlaying(false);
    if (desk.tool == Tool::Crease) {
        begin(m_creases.begin(pointer));
    } else {
        begin(isFlood ? newFloodGesture(m_studio, m_view, pointer)
                      : newBrushGesture(m_studio, m_view, pointer.keys));
    }
    const bool continues = !isFlood && desk.tool != Tool::PaintWeights &&
                           pointer.keys.testFlag(Qt::ShiftModifier) && m_lastEnd &&
                           m_lastSurface.is(m_studio.character().surface);
    if (const std::optional<QPointF> from = continues ? m_view.project(*m_lastEnd) : std::nullopt) {
        moveTo({*from, pointer.pressure, pointer.keys});
    }
    moveTo(pointer);
    m_isLazy = desk.habits.isLazy && !isFlood;
}

void ToolInput::moveTo(Pointer pointer) {
    if (!m_gesture) {
        return;
    }
    m_pointer = pointer.pixel;
    if (const QLineF string(m_pointer, m_brush); m_isLazy) {
        pointer.pixel =
            string.pointAt(std::min(1.0, lazyStringPixels / std::max(string.length(), 1.0)));
    }
    m_brush = pointer.pixel;
    m_gesture->moveTo(pointer);
}

void ToolInput::end() {
    if (const std::unique_ptr<Gesture> gesture = std::move(m_gesture)) {
        m_lastEnd = m_view.pick(m_brush);
        m_lastSurface = m_studio.character().surface;
        m_studio.document().commit(gesture->finish());
    }
}

Guides ToolInput::guides() {
    Guides guides = m_studio.desk().tool == Tool::Crease ? m_creases.guides() : Guides();
    if (m_gesture) {
        std::ranges::copy(m_gesture->guides(), std::back_inserter(guides));
        if (m_isLazy) {
            guides.push_back({Guide::Kind::Line, QPolygonF({m_pointer, m_brush}), Qt::white});
        }
    }
    return guides;
}

} // namespace furrow
