#include "widgets/tools/tool_input.h"

#include <QMouseEvent>

namespace furrow {
namespace {

constexpr double lazyStringPixels = 28;

} // namespace

ToolInput::ToolInput(Studio& studio, SkinView& view) : m_studio(studio), m_view(view) {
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

Tool* ToolInput::tool() {
    const ToolType* type = m_studio.editor().tool;
    std::unique_ptr<Tool>& made = m_tools[type];
    if (!made && type->make != nullptr) {
        made = type->make(m_studio, m_view);
    }
    return made.get();
}

void ToolInput::begin(const Pointer& pointer) {
    const EditorState& editor = m_studio.editor();
    if (editor.worksOnSkin()) {
        m_studio.player().setPlaying(false);
    }
    m_isLazy = false;
    m_gesture = tool() != nullptr ? tool()->begin(pointer) : nullptr;
    const bool continues = editor.takes(ToolOption::StraightLines) &&
                           pointer.keys.testFlag(Qt::ShiftModifier) && m_lastEnd &&
                           m_lastSurface.is(m_studio.character().surface);
    if (const std::optional<QPointF> from = continues ? m_view.project(*m_lastEnd) : std::nullopt) {
        moveTo({*from, pointer.pressure, pointer.keys});
    }
    moveTo(pointer);
    m_isLazy = editor.strokeOptions.isLazy && editor.takes(ToolOption::LazyMouse);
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
        gesture->finish();
        m_studio.commit();
    }
}

Guides ToolInput::guides() {
    Guides guides = tool() != nullptr ? tool()->guides() : Guides();
    if (m_gesture) {
        std::ranges::copy(m_gesture->guides(), std::back_inserter(guides));
        if (m_isLazy) {
            guides.push_back({Guide::Kind::Line, QPolygonF({m_pointer, m_brush}), Qt::white});
        }
    }
    return guides;
}

} // namespace furrow
