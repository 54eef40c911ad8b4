// The tools that aim the lens and the eyes.
#include "model/base/mesh/proportions.h"
#include "model/character/operations/setting_operations.h"
#include "widgets/tools/gesture.h"

namespace furrow {
namespace {

class FocusTool : public Tool {
public:
    using Tool::Tool;

    std::unique_ptr<Gesture> begin(const Pointer& pointer) override {
        const std::optional<SurfacePoint> place = view().pick(pointer.pixel);
        if (!place || pointer.keys != Qt::NoModifier) {
            return nullptr;
        }
        studio().run(op::focusOn(studio().canvas().positionOf(*place)));
        return std::make_unique<Gesture>();
    }
};

/// The pointer stands for a direction from the head: straight at the camera when it is over the
/// head's centre, and 45 degrees off at one head's height from there.
class GazeGesture : public Gesture {
public:
    GazeGesture(Studio& studio, const Projection& camera)
        : m_studio(studio), m_camera(camera),
          m_head(headBounds(studio.character().mesh().positions)) {}

    void moveTo(const Pointer& pointer) override {
        constexpr float targetDistance = 1000;
        const Ray ray = m_camera.rayThrough(pointer.pixel);
        const QVector3D aside = ray.origin +
                                ray.direction *
                                    dot(m_head.centre() - ray.origin, m_camera.forward) /
                                    dot(ray.direction, m_camera.forward) -
                                m_head.centre();
        m_studio.preview(
            op::aimGaze(unit(aside - m_camera.forward * m_head.size().y()) * targetDistance));
    }

private:
    Studio& m_studio;
    Projection m_camera;
    Bounds m_head;
};

class GazeTool : public Tool {
public:
    using Tool::Tool;

    std::unique_ptr<Gesture> begin(const Pointer& /*pointer*/) override {
        return std::make_unique<GazeGesture>(studio(), view().camera().value());
    }
};

const Registered<ToolType> focusTool({.name = "focus",
                                      .label = "Focus",
                                      .key = "D",
                                      .hint = "Click the point that is to be sharp.",
                                      .place = 330,
                                      .make = makeTool<FocusTool>});

const Registered<ToolType> gazeTool({.name = "gaze",
                                     .label = "Gaze",
                                     .key = "T",
                                     .hint = "Drag, and the eyes follow the pointer.",
                                     .place = 340,
                                     .make = makeTool<GazeTool>});

} // namespace

} // namespace furrow
