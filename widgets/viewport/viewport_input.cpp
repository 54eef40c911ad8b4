#include "widgets/viewport/viewport_input.h"

#include "model/base/mesh/proportions.h"
#include "model/character/operations/setting_operations.h"
#include "model/character/stored/catalogue.h"
#include "model/rigging/bones/bone_edits.h"

#include <QMouseEvent>

namespace furrow {

ViewportInput::ViewportInput(Studio& studio) : m_studio(studio), m_tools(studio, *this) {
    connect(&studio.document(), &Document::previewDropped, this, [this] {
        if (m_drag == Drag::Tool || m_drag == Drag::TurnLight) {
            m_drag = Drag::None;
        }
    });
}

Projection ViewportInput::projection() const {
    return {m_studio.camera(), m_studio.character().settings, m_size};
}

std::optional<RayHit> ViewportInput::underPointer() {
    return m_pointer
               ? m_studio.canvas().pick(projection().rayThrough(m_tools.brushPixel(*m_pointer)))
               : std::nullopt;
}

std::optional<SurfacePoint> ViewportInput::pick(QPointF pixel) {
    const std::optional<RayHit> hit = m_studio.canvas().pick(projection().rayThrough(pixel));
    return hit ? std::optional(hit->place) : std::nullopt;
}

std::optional<QPointF> ViewportInput::project(SurfacePoint point) {
    constexpr float tolerance = 1.5F;
    const Projection view = projection();
    const QVector3D position = m_studio.canvas().positionOf(point);
    const std::optional<RayHit> hit = m_studio.canvas().pick({view.eye, unit(position - view.eye)});
    return hit && hit->distance < length(position - view.eye) - tolerance ? std::nullopt
                                                                          : view.pixelOf(position);
}

double ViewportInput::pixelsPerMillimetre(SurfacePoint point) {
    const Projection view = projection();
    return view.pixelsPerMillimetre /
           dot(m_studio.canvas().positionOf(point) - view.eye, view.forward);
}

QVector3D ViewportInput::facing(SurfacePoint point) {
    return unit(projection().eye - m_studio.canvas().positionOf(point));
}

bool ViewportInput::isOnDivider() const {
    return m_studio.editor().compares && m_pointer &&
           std::abs(m_pointer->x() - m_divider * m_size.width()) < 6;
}

ViewportInput::Drag ViewportInput::dragFor(const QMouseEvent& event) const {
    const bool alt = event.modifiers().testFlag(Qt::AltModifier);
    if (event.button() == Qt::MiddleButton) {
        return Drag::Pan;
    }
    if (event.button() == Qt::RightButton) {
        if (event.modifiers().testFlag(Qt::ShiftModifier)) {
            return Drag::TurnLight;
        }
        return alt ? Drag::Zoom : Drag::Orbit;
    }
    if (!alt && isOnDivider()) {
        return Drag::Divider;
    }
    return alt ? Drag::Orbit : Drag::Tool;
}

void ViewportInput::press(const QMouseEvent& event) {
    if (isDragging() || !m_studio.character().surface) {
        return;
    }
    m_pointer = event.position();
    m_button = event.button();
    m_drag = dragFor(event);
    if (m_drag == Drag::Tool) {
        m_tools.begin(m_tools.pointerOf(event));
        // A press that the tool has no use for moves the camera, unless it was meant as a stroke.
        const Drag unused = event.modifiers().testFlag(Qt::ShiftModifier) ? Drag::Pan : Drag::Orbit;
        m_drag = m_tools.isActive() ? Drag::Tool
                                    : (m_studio.editor().worksOnSkin() ? Drag::None : unused);
    }
    Q_EMIT changed();
}

void ViewportInput::dragBy(QPointF step) {
    const auto x = float(step.x());
    Camera camera = m_studio.camera();
    if (m_drag == Drag::Orbit) {
        camera.drag(CameraDrag::Orbit, step, m_size);
    } else if (m_drag == Drag::Pan) {
        camera.drag(CameraDrag::Pan, step, m_size);
    } else if (m_drag == Drag::Zoom) {
        camera.drag(CameraDrag::Zoom, step, m_size);
    } else if (m_drag == Drag::Divider) {
        m_divider = std::clamp(m_divider + x / m_size.width(), 0.02, 0.98);
    } else if (m_drag == Drag::TurnLight) {
        const float angle =
            m_studio.character().settings[setting::lightingRotation] + x * degreesPerPixel;
        m_studio.preview(setSetting(allSettings()[setting::lightingRotation.index],
                                    std::remainder(angle, 360.0F)));
    }
    m_studio.setCamera(camera);
}

void ViewportInput::move(const QMouseEvent& event) {
    const QPointF step = event.position() - m_pointer.value_or(event.position());
    m_pointer = event.position();
    if (m_drag == Drag::Tool) {
        m_tools.moveTo(m_tools.pointerOf(event));
    } else if (isDragging()) {
        dragBy(step);
    }
    if (isDragging() || m_studio.editor().usesBrush()) {
        Q_EMIT changed();
    }
}

void ViewportInput::release(const QMouseEvent& event) {
    if (event.button() != m_button) {
        return;
    }
    if (m_drag == Drag::Tool) {
        m_tools.end();
    } else if (m_drag == Drag::TurnLight) {
        m_studio.commit();
    }

    m_drag = Drag::None;
    Q_EMIT changed();
}

void ViewportInput::wheel(const QWheelEvent& event) {
    m_pointer = event.position();
    const std::optional<RayHit> hit = underPointer();
    Camera camera = m_studio.camera();
    camera.scroll(event.angleDelta().y(), hit ? std::optional(hit->point) : std::nullopt);
    m_studio.setCamera(camera);
}

void ViewportInput::leave() {
    if (!isDragging()) {
        m_pointer.reset();
        Q_EMIT changed();
    }
}

BrushCursor ViewportInput::brushCursor() {
    const Brush& brush = m_studio.editor().brush();
    const bool isShown =
        m_studio.editor().usesBrush() && (m_drag == Drag::None || m_drag == Drag::Tool);
    const std::optional<RayHit> hit = isShown ? underPointer() : std::nullopt;
    return hit ? BrushCursor{hit->point, brush.diameter / 2, brush.diameter / 2 * brush.hardness}
               : BrushCursor();
}

Guides ViewportInput::guides() {
    if (!m_studio.character().surface || m_size.isEmpty()) {
        return {};
    }
    return m_tools.guides();
}

Qt::CursorShape ViewportInput::pointerShape() const {
    if (m_drag == Drag::Divider || (m_drag == Drag::None && isOnDivider())) {
        return Qt::SplitHCursor;
    }
    return m_studio.editor().tool->make == nullptr ? Qt::ArrowCursor : Qt::CrossCursor;
}

} // namespace furrow
