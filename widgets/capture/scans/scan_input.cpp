#include "widgets/capture/scans/scan_input.h"

#include "model/base/core/phrase.h"
#include "model/capture/scans/scan_edits.h"
#include "model/character/json/pair_json.h"
#include "widgets/capture/scans/pair_actions.h"

#include <QMouseEvent>

namespace furrow {

namespace {

QVector2D onScan(QVector2D place) {
    return {saturate(place.x()), saturate(place.y())};
}

} // namespace

ScanInput::ScanInput(Studio& studio, ScanLens& lens)
    : m_studio(studio), m_controller(studio.scans()), m_lens(lens) {
    connect(&studio.document(), &Document::previewDropped, this,
            [this] { m_drag = m_drag >= Drag::NewPair ? Drag::None : m_drag; });
}

bool paintsOcclusion(Studio& studio) {
    const EditorState& editor = studio.editor();
    return editor.paintsMasks() && editor.takes(ToolOption::OnScans) &&
           studio.scans().expression() != nullptr;
}

ScanPointer ScanInput::pointer() const {
    const bool navigates = m_drag != Drag::None && m_drag < Drag::NewPair;
    return {navigates ? std::nullopt : m_pointer,
            paintsOcclusion(m_studio) ? std::optional(m_studio.editor().maskBrush.diameter)
                                      : std::nullopt,
            m_drag == Drag::NewPair || m_drag == Drag::Point};
}

std::optional<std::size_t> ScanInput::pairUnderPointer() {
    std::optional<std::size_t> nearest;
    qreal least = 9; // pixels
    for (std::size_t index = 0; index < m_controller.pairs().size(); ++index) {
        const std::optional<QPointF> pixel =
            m_lens.pixelOf(m_controller.pairs()[index].on(m_lens.side()));
        if (pixel && QLineF(*pixel, *m_pointer).length() < least) {
            least = QLineF(*pixel, *m_pointer).length();
            m_grip = *pixel - *m_pointer;
            nearest = index;
        }
    }
    return nearest;
}

ScanInput::Drag ScanInput::beginMarking(Qt::KeyboardModifiers keys) {
    m_side = m_lens.side();
    m_grip = {};
    const std::optional<ScanLens::Pick> under = m_lens.pick(*m_pointer);
    if (paintsOcclusion(m_studio)) {
        m_erases =
            (m_studio.editor().tool == toolNamed("eraser")) != keys.testFlag(Qt::ControlModifier);
        m_stroke.reset();
        paint();
        return Drag::Mask;
    }
    if (const std::optional<std::size_t> pair = pairUnderPointer()) {
        if (keys.testFlag(Qt::ControlModifier)) {
            removePair(m_studio, *pair);
        } else if (keys.testFlag(Qt::ShiftModifier)) {
            pinPair(m_studio, *pair, !m_controller.pairs()[*pair].isPinned);
        } else {
            selectPair(m_controller, *pair);
            return Drag::Point;
        }
        return Drag::None;
    }
    if (!under || keys != Qt::NoModifier || m_controller.portrait(otherSide(m_side)) == nullptr) {
        return keys.testFlag(Qt::ShiftModifier) ? Drag::Pan : Drag::Orbit;
    }
    if (!previewNewPair(under->place)) {
        return Drag::None;
    }
    selectPair(m_controller, m_controller.pairs().size() - 1);
    return Drag::NewPair;
}

bool ScanInput::previewNewPair(QVector2D place) {
    PointPair pair = m_controller.propose(m_side, place);
    pair.on(m_side) = place;
    return m_studio.preview(
        op::addPair(m_controller.scanName(), onScan(pair.target), onScan(pair.source)));
}

void ScanInput::press(const QMouseEvent& event) {
    if (m_drag != Drag::None) {
        return;
    }
    m_pointer = event.position();
    m_button = event.button();
    const bool alt = event.modifiers().testFlag(Qt::AltModifier);
    if (m_button == Qt::MiddleButton) {
        m_drag = Drag::Pan;
    } else if (m_button == Qt::RightButton) {
        m_drag = alt ? Drag::Zoom : Drag::Orbit;
    } else if (m_button == Qt::LeftButton) {
        m_drag = alt || !m_lens.takesMarks() ? Drag::Orbit : beginMarking(event.modifiers());
    }
}

void ScanInput::moveCamera(QPointF step) {
    m_controller.changeEditor([&](ScanEditorState& editor) {
        const CameraDrag move =
            m_drag == Drag::Pan || editor.isFlat ? CameraDrag::Pan : CameraDrag::Orbit;
        editor.camera().drag(m_drag == Drag::Zoom ? CameraDrag::Zoom : move, step, m_lens.size());
    });
}

void ScanInput::movePoint() {
    const std::optional<std::size_t> index = m_controller.editor().pair;
    const std::optional<ScanLens::Pick> under = m_lens.pick(*m_pointer + m_grip);
    if (under && m_drag == Drag::NewPair) {
        previewNewPair(under->place); // until the button is let go, the proposal follows
    } else if (under && index) {
        m_studio.preview(
            op::movePair(m_controller.scanName(), int(*index), m_side, onScan(under->place)));
    }
}

void ScanInput::paint() {
    const std::optional<ScanLens::Pick> under =
        paintsOcclusion(m_studio) ? m_lens.pick(*m_pointer) : std::nullopt;
    if (!under) {
        return;
    }
    if (!m_stroke) {
        m_stroke.emplace(*m_controller.expression(), m_side, m_lens.portrait()->scan,
                         m_studio.editor().maskBrush.diameter, m_erases);
    }
    m_stroke->extend(under->place);
    m_studio.preview(m_stroke->call());
}

void ScanInput::move(const QMouseEvent& event) {
    const QPointF from = std::exchange(m_pointer, event.position()).value_or(event.position());
    // A key or a finished update may have put the other scan in this view.
    if (from == *m_pointer || (m_drag >= Drag::NewPair && m_lens.side() != m_side)) {
        return;
    }
    if (m_drag == Drag::Mask) {
        paint();
    } else if (m_drag >= Drag::NewPair) {
        movePoint();
    } else if (m_drag != Drag::None) {
        moveCamera(*m_pointer - from);
    }
}

void ScanInput::release(const QMouseEvent& event) {
    if (event.button() != m_button) {
        return;
    }
    const Drag ended = std::exchange(m_drag, Drag::None);
    if (ended == Drag::Mask) {
        m_studio.commit();
    } else if (ended >= Drag::NewPair) {
        m_studio.commit();
        // Its other half is on the source, which a view of the match hides.
        m_controller.changeEditor(
            [](ScanEditorState& editor) { editor.display = ScanDisplay::Source; });
    }
}

void ScanInput::wheel(const QWheelEvent& event) {
    m_pointer = event.position();
    const std::optional<ScanLens::Pick> under = m_lens.pick(*m_pointer);
    m_controller.changeEditor([&](ScanEditorState& editor) {
        editor.camera().scroll(event.angleDelta().y(),
                               under ? std::optional(under->point) : std::nullopt);
    });
}

void ScanInput::leave() {
    m_pointer = m_drag == Drag::None ? std::nullopt : m_pointer;
}

} // namespace furrow
