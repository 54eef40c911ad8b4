#include "widgets/viewport/viewport_input.h"

#include "model/mesh/proportions.h"
#include "model/rig/bone_edits.h"
#include "model/settings/catalogue.h"
#include "widgets/tools/pose_tool.h"

#include <QMouseEvent>

namespace furrow {

ViewportInput::ViewportInput(Studio& studio) : m_studio(studio), m_tools(studio, *this) {
    connect(&studio.document(), &Document::previewDropped, this, [this] {
        if (m_drag == Drag::Tool || m_drag == Drag::TurnLight || m_drag == Drag::Gaze) {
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
    return m_studio.desk().compares && m_pointer &&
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
    if (!alt && m_studio.desk().tool == Tool::Gaze) {
        return Drag::Gaze;
    }
    if (!alt && (m_studio.desk().worksOnSkin() || m_studio.desk().tool == Tool::Pose)) {
        return Drag::Tool;
    }
    return !alt && event.modifiers().testFlag(Qt::ShiftModifier) ? Drag::Pan : Drag::Orbit;
}

void ViewportInput::press(const QMouseEvent& event) {
    if (isDragging() || !m_studio.character().surface) {
        return;
    }
    m_pointer = event.position();
    m_button = event.button();
    const bool isClick = m_button == Qt::LeftButton && event.modifiers() == Qt::NoModifier;
    if (isClick && m_studio.desk().tool == Tool::Focus) {
        focus();
        return;
    }
    if (isClick && m_studio.desk().tool == Tool::AddBone && underPointer()) {
        addBone();
        return;
    }
    m_drag = dragFor(event);
    if (m_drag == Drag::Tool) {
        beginTool(m_tools.pointerOf(event));
    }
    if (m_drag == Drag::Gaze) {
        aimGaze(event.position());
    }
    Q_EMIT changed();
}

void ViewportInput::beginTool(const Pointer& pointer) {
    if (m_studio.desk().tool == Tool::Pose) {
        m_tools.begin(newPoseGesture(m_studio, projection(), pointer));
        m_drag = m_tools.isActive() ? Drag::Tool : Drag::Orbit;
    } else {
        m_tools.begin(pointer);
        m_drag = m_tools.isActive() ? Drag::Tool : Drag::None;
    }
}

void ViewportInput::focus() {
    if (const std::optional<RayHit> hit = underPointer()) {
        m_studio.edit("Focus", [&](Character& character) {
            character.focusPoint = hit->point;
            character.settings.set(setting::focusShift, 0);
            character.settings.set(setting::focusEnabled, true);
        });
    }
}

void ViewportInput::addBone() {
    constexpr float leastApart = 4; // millimetres; nearer than this, a bone is on the middle line
    const SurfacePoint point = underPointer().value_or(RayHit()).place;
    const std::optional<SurfacePoint> twin =
        m_studio.desk().habits.mirrors ? m_studio.canvas().mirrored(point) : std::nullopt;
    QString name;
    m_studio.edit("Add a Bone", [&](Character& character) {
        name = addBoneAt(character, point);
        if (twin && length(restPositionAt(*character.surface, *twin) -
                           restPositionAt(*character.surface, point)) > leastApart) {
            addBoneAt(character, *twin);
        }
    });
    m_studio.changeDesk([&](Desk& desk) { desk.bone = name; });
}

void ViewportInput::aimGaze(QPointF pixel) {
    // The pointer stands for a direction from the head: straight at the camera when it is over the
    // head's centre, and 45 degrees off at one head's height from there.
    constexpr float targetDistance = 1000;
    const Projection view = projection();
    const Bounds head = headBounds(m_studio.character().mesh().positions);
    const Ray ray = view.rayThrough(pixel);
    const QVector3D aside = ray.origin +
                            ray.direction * dot(head.centre() - ray.origin, view.forward) /
                                dot(ray.direction, view.forward) -
                            head.centre();
    m_studio.document().preview([&](Character& character) {
        character.gazeTarget = unit(aside - view.forward * head.size().y()) * targetDistance;
        character.settings.set(setting::gazeMode, Gaze::Target);
    });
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
        m_studio.document().preview([&](Character& character) {
            character.settings.set(
                setting::lightingTurn,
                std::remainder(character.settings[setting::lightingTurn] + x * degreesPerPixel,
                               360.0F));
        });
    }
    m_studio.setCamera(camera);
}

void ViewportInput::move(const QMouseEvent& event) {
    const QPointF step = event.position() - m_pointer.value_or(event.position());
    m_pointer = event.position();
    if (m_drag == Drag::Tool) {
        m_tools.moveTo(m_tools.pointerOf(event));
    } else if (m_drag == Drag::Gaze) {
        aimGaze(event.position());
    } else if (isDragging()) {
        dragBy(step);
    }
    if (isDragging() || m_studio.desk().usesBrush()) {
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
        m_studio.document().commit("Turn the Lights");
    } else if (m_drag == Drag::Gaze) {
        m_studio.document().commit("Gaze");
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
    const Brush& brush = m_studio.desk().brush();
    const bool isShown =
        m_studio.desk().usesBrush() && (m_drag == Drag::None || m_drag == Drag::Tool);
    const std::optional<RayHit> hit = isShown ? underPointer() : std::nullopt;
    return hit ? BrushCursor{hit->point, brush.diameter / 2, brush.diameter / 2 * brush.hardness}
               : BrushCursor();
}

Guides ViewportInput::guides() {
    if (!m_studio.character().surface || m_size.isEmpty()) {
        return {};
    }
    const Tool tool = m_studio.desk().tool;
    return tool == Tool::Pose || tool == Tool::AddBone ? boneGuides(m_studio, projection())
                                                       : m_tools.guides();
}

Qt::CursorShape ViewportInput::pointerShape() const {
    if (m_drag == Drag::Divider || (m_drag == Drag::None && isOnDivider())) {
        return Qt::SplitHCursor;
    }
    return m_studio.desk().tool == Tool::Navigate ? Qt::ArrowCursor : Qt::CrossCursor;
}

} // namespace furrow
