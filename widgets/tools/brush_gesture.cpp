// A stroke of a brush, on a mask or on a layer's relief.
#include "model/character/edits.h"
#include "model/paint/relief_stroke.h"
#include "widgets/tools/gesture.h"

namespace furrow {
namespace {

/// Lays dabs evenly along the skin.
class BrushGesture : public Gesture {
public:
    BrushGesture(Studio& studio, SkinView& view, Brush brush, float spacing)
        : m_canvas(studio.canvas()), m_view(view), m_habits(studio.desk().habits), m_brush(brush),
          m_spacing(spacing) {}

    void moveTo(const Pointer& pointer) override {
        const Pointer from = std::exchange(m_last, pointer).value_or(pointer);
        std::vector<Dab> dabs;
        walkSkin(m_view, {from.pixel, pointer.pixel}, [&](SurfacePoint point, float share) {
            const Brush brush = pressed(mix(from.pressure, pointer.pressure, share));
            const QVector3D centre = m_canvas.positionOf(point);
            if (!m_lastDab || length(centre - *m_lastDab) >= m_spacing * brush.diameter) {
                m_lastDab = centre;
                addDabs(dabs, point, brush);
            }
        });
        if (!dabs.empty()) {
            lay(dabs);
        }
    }

private:
    virtual void lay(const std::vector<Dab>& dabs) = 0;

    Brush pressed(float pressure) const {
        Brush brush = m_brush;
        brush.diameter *= m_habits.pressureSetsSize ? std::max(pressure, 0.1F) : 1;
        brush.flow *= m_habits.pressureSetsFlow ? pressure : 1;
        return brush;
    }

    void addDabs(std::vector<Dab>& dabs, SurfacePoint point, const Brush& brush) {
        const auto facing = [&](QVector3D flip) {
            return m_habits.paintsFrontOnly ? std::optional(m_view.facing(point) * flip)
                                            : std::nullopt;
        };
        dabs.push_back({m_canvas.positionOf(point), brush, facing({1, 1, 1})});
        if (const std::optional<SurfacePoint> twin =
                m_habits.mirrors ? m_canvas.mirrored(point) : std::nullopt) {
            dabs.push_back({m_canvas.positionOf(*twin), brush, facing({-1, 1, 1})});
        }
    }

    SkinCanvas& m_canvas;
    SkinView& m_view;
    StrokeHabits m_habits;
    Brush m_brush;
    float m_spacing; ///< of the brush's diameter
    std::optional<Pointer> m_last;
    std::optional<QVector3D> m_lastDab;
};

class MaskGesture : public BrushGesture {
public:
    MaskGesture(Studio& studio, SkinView& view, PaintTarget target, Tool tool)
        : BrushGesture(studio, view, studio.brushFor(target, tool == Tool::Eraser), 0.12F),
          m_studio(studio), m_target(target), m_tool(tool),
          m_stroke(studio.canvas(), masksOf(studio.character(), target), unpaintedValue(target)) {}

    QString finish() override {
        return (m_tool == Tool::Eraser ? "Erase "
                                       : (m_tool == Tool::Smooth ? "Smooth " : "Paint ")) +
               nameOf(m_studio.character(), m_target);
    }

private:
    void lay(const std::vector<Dab>& dabs) override {
        if (m_tool == Tool::Smooth) {
            m_stroke.smooth(dabs, dabs.front().brush.diameter / 7);
        } else {
            m_stroke.paint(dabs);
        }
        m_studio.document().preview(
            [&](Character& character) { masksOf(character, m_target) = m_stroke.masks(); });
    }

    Studio& m_studio;
    PaintTarget m_target;
    Tool m_tool;
    MaskStroke m_stroke;
};

/// Dabs lie closer than on a mask, since light shows the least ripple in a height.
class ReliefGesture : public BrushGesture {
public:
    ReliefGesture(Studio& studio, SkinView& view, ReliefBrush kind)
        : BrushGesture(studio, view, studio.desk().brush(), 0.06F), m_studio(studio), m_kind(kind),
          m_stroke(studio.canvas(),
                   studio.layer() != nullptr ? *studio.layer() : WrinkleLayer{"Wrinkles"}, kind) {}

    QString finish() override {
        return std::array{"Deepen ", "Raise ", "Smooth ", "Erase "}[std::size_t(m_kind)] +
               m_stroke.layer().name;
    }

private:
    void lay(const std::vector<Dab>& dabs) override {
        m_stroke.apply(dabs);
        m_studio.document().preview([&](Character& character) {
            character.layers[m_studio.layerToEdit(character)] = m_stroke.layer();
        });
    }

    Studio& m_studio;
    ReliefBrush m_kind;
    ReliefStroke m_stroke;
};

} // namespace

std::unique_ptr<Gesture> newBrushGesture(Studio& studio, SkinView& view,
                                         Qt::KeyboardModifiers keys) {
    const Tool tool = studio.desk().tool;
    const bool isReversed = keys.testFlag(Qt::ControlModifier);
    if (tool == Tool::Deepen) {
        return std::make_unique<ReliefGesture>(
            studio, view, isReversed ? ReliefBrush::Raise : ReliefBrush::Deepen);
    }
    if (studio.desk().shapesRelief()) {
        return std::make_unique<ReliefGesture>(
            studio, view, tool == Tool::SmoothRelief ? ReliefBrush::Smooth : ReliefBrush::Erase);
    }
    const std::optional<PaintTarget> target = studio.paintTargetOrWarn();
    return target
               ? std::make_unique<MaskGesture>(
                     studio, view, *target, isReversed && tool == Tool::Brush ? Tool::Eraser : tool)
               : nullptr;
}

} // namespace furrow
