#include "widgets/scans/scan_input.h"

#include "model/core/phrase.h"
#include "model/scans/pair_json.h"
#include "model/scans/scan_edits.h"
#include "widgets/scans/pair_actions.h"

#include <QMouseEvent>

namespace furrow {

ScanInput::ScanInput(Studio& studio, ScanLens& lens)
    : m_studio(studio), m_bench(studio.scans()), m_lens(lens) {
    connect(&studio.document(), &Document::previewDropped, this,
            [this] { m_drag = m_drag >= Drag::NewPair ? Drag::None : m_drag; });
}

bool paintsOcclusion(Studio& studio) {
    const Tool tool = studio.desk().tool;
    return (tool == Tool::Brush || tool == Tool::Eraser) && studio.scans().expression() != nullptr;
}

ScanPointer ScanInput::pointer() const {
    const bool navigates = m_drag != Drag::None && m_drag < Drag::NewPair;
    return {navigates ? std::nullopt : m_pointer,
            paintsOcclusion(m_studio) ? std::optional(m_studio.desk().maskBrush.diameter)
                                      : std::nullopt,
            m_drag == Drag::NewPair || m_drag == Drag::Point};
}

std::optional<std::size_t> ScanInput::pairUnderPointer() {
    std::optional<std::size_t> nearest;
    qreal least = 9; // pixels
    for (std::size_t index = 0; index < m_bench.pairs().size(); ++index) {
        const std::optional<QPointF> pixel =
            m_lens.pixelOf(m_bench.pairs()[index].on(m_lens.side()));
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
        m_erases = (m_studio.desk().tool == Tool::Eraser) != keys.testFlag(Qt::ControlModifier);
        m_painted.reset();
        paint();
        return Drag::Mask;
    }
    if (const std::optional<std::size_t> pair = pairUnderPointer()) {
        if (keys.testFlag(Qt::ControlModifier)) {
            removePair(m_studio, *pair);
        } else if (keys.testFlag(Qt::ShiftModifier)) {
            pinPair(m_studio, *pair, !m_bench.pairs()[*pair].isPinned);
        } else {
            selectPair(m_bench, *pair);
            return Drag::Point;
        }
        return Drag::None;
    }
    if (!under || keys != Qt::NoModifier || m_bench.portrait(otherSide(m_side)) == nullptr) {
        return keys.testFlag(Qt::ShiftModifier) ? Drag::Pan : Drag::Orbit;
    }
    if (m_bench.pairs().size() >= mostPairs) {
        m_studio.messages().post(Severity::Warning,
                                 phrase("A scan can have %1 pairs at most.", mostPairs));
        return Drag::None;
    }
    m_studio.document().preview([&](Character& character) {
        m_bench.pairsIn(character).push_back(m_bench.propose(m_side, under->place));
    });
    selectPair(m_bench, m_bench.pairs().size() - 1);
    return Drag::NewPair;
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
    m_bench.changeDesk([&](ScanDesk& desk) {
        const CameraDrag move =
            m_drag == Drag::Pan || desk.isFlat ? CameraDrag::Pan : CameraDrag::Orbit;
        desk.camera().drag(m_drag == Drag::Zoom ? CameraDrag::Zoom : move, step, m_lens.size());
    });
}

void ScanInput::movePoint() {
    const std::optional<std::size_t> index = m_bench.desk().pair;
    const std::optional<ScanLens::Pick> under = m_lens.pick(*m_pointer + m_grip);
    if (under && index) {
        m_studio.document().preview([&](Character& character) {
            PointPair& pair = m_bench.pairsIn(character)[*index];
            // Until the button is let go, the proposal follows.
            pair = m_drag == Drag::NewPair ? m_bench.propose(m_side, under->place) : pair;
            pair.on(m_side) = under->place;
        });
    }
}

void ScanInput::paint() {
    const std::optional<ScanLens::Pick> under =
        paintsOcclusion(m_studio) ? m_lens.pick(*m_pointer) : std::nullopt;
    if (!under) {
        return;
    }
    const Brush brush{.diameter = m_studio.desk().maskBrush.diameter,
                      .goal = m_erases ? 0.0F : 1.0F};
    const QVector2D from = std::exchange(m_painted, under->place).value_or(under->place);
    const Shared<Mask> mask = strokeOcclusion(m_bench.expression()->marks.maskOn(m_side),
                                              *m_lens.portrait()->scan, from, under->place, brush);
    m_studio.document().preview([&](Character& character) {
        character.scans.expressions[*m_bench.desk().expression].marks.maskOn(m_side) = mask;
    });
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
        m_studio.document().commit(m_erases ? "Erase Occlusion" : "Paint Occlusion");
    } else if (ended >= Drag::NewPair) {
        m_studio.document().commit(ended == Drag::NewPair ? "Add a Pair" : "Move a Point");
        // Its other half is on the source, which a view of the match hides.
        m_bench.changeDesk([](ScanDesk& desk) { desk.display = ScanDisplay::Source; });
    }
}

void ScanInput::wheel(const QWheelEvent& event) {
    m_pointer = event.position();
    const std::optional<ScanLens::Pick> under = m_lens.pick(*m_pointer);
    m_bench.changeDesk([&](ScanDesk& desk) {
        desk.camera().scroll(event.angleDelta().y(),
                             under ? std::optional(under->point) : std::nullopt);
    });
}

void ScanInput::leave() {
    m_pointer = m_drag == Drag::None ? std::nullopt : m_pointer;
}

} // namespace furrow
