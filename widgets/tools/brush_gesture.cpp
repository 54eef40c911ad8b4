// A stroke of a brush, on a mask, a layer's relief or a bone's weights.
#include "model/character/edits.h"
#include "model/core/names.h"
#include "model/paint/relief_stroke.h"
#include "model/rig/bone_edits.h"
#include "model/rig/weight_stroke.h"
#include "widgets/tools/gesture.h"

#include <QPointer>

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

/// It shows as a heat map, and changes the mesh only at its end.
class WeightGesture : public BrushGesture {
public:
    WeightGesture(Studio& studio, SkinView& view, const Brush& brush, std::size_t bone,
                  bool smooths)
        : BrushGesture(studio, view, brush, 0.12F), m_studio(studio), m_bone(bone),
          m_smooths(smooths), m_stroke(studio.character(), bone) {}
    ~WeightGesture() override {
        if (m_bench) {
            m_bench->showStroke({});
        }
    }
    Q_DISABLE_COPY_MOVE(WeightGesture)

    QString finish() override {
        if (m_stroke.weights() != weightsOfBone(m_studio.character().mesh(), m_bone)) {
            m_studio.document().preview([&](Character& character) {
                setBoneWeights(character, m_bone, m_stroke.weights());
            });
        }
        return "Paint " + m_studio.character().bones[m_bone].name;
    }

private:
    void lay(const std::vector<Dab>& dabs) override {
        if (m_smooths) {
            m_stroke.smooth(dabs);
        } else {
            m_stroke.paint(dabs);
        }
        m_bench->showStroke(Shared(m_stroke.weights()));
    }

    Studio& m_studio;
    QPointer<RigBench> m_bench = &m_studio.rig(); ///< the window may close during a stroke
    std::size_t m_bone;
    bool m_smooths;
    WeightStroke m_stroke;
};

std::unique_ptr<Gesture> newWeightGesture(Studio& studio, SkinView& view,
                                          Qt::KeyboardModifiers keys) {
    const std::optional<std::size_t> bone =
        indexOfName(studio.character().bones, studio.desk().bone);
    if (!bone) {
        studio.messages().post(Severity::Warning,
                               "There are no weights to paint. Select a bone in the Bones panel.");
        return nullptr;
    }
    Brush brush = studio.desk().brush();
    brush.goal = keys.testFlag(Qt::ControlModifier) ? 0 : 1;
    return std::make_unique<WeightGesture>(studio, view, brush, *bone,
                                           keys.testFlag(Qt::ShiftModifier));
}

} // namespace

std::unique_ptr<Gesture> newBrushGesture(Studio& studio, SkinView& view,
                                         Qt::KeyboardModifiers keys) {
    const Tool tool = studio.desk().tool;
    const bool isReversed = keys.testFlag(Qt::ControlModifier);
    if (tool == Tool::PaintWeights) {
        return newWeightGesture(studio, view, keys);
    }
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
