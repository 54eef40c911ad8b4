// The fill and gradient tools.
#include "model/paint/mask_stroke.h"
#include "widgets/tools/gesture.h"

namespace furrow {
namespace {

class FloodGesture : public Gesture {
public:
    FloodGesture(Studio& studio, SkinView& view, PaintTarget target, const Pointer& pointer,
                 SurfacePoint start)
        : m_studio(studio), m_view(view), m_target(target),
          m_isFill(studio.desk().tool == Tool::Fill),
          m_brush(studio.brushFor(target, pointer.keys.testFlag(Qt::ControlModifier))),
          m_line(pointer.pixel, pointer.pixel), m_start(start),
          m_stroke(studio.canvas(), masksOf(studio.character(), target), unpaintedValue(target)) {
        if (m_isFill) {
            m_stroke.fill(start, m_brush);
        }
    }

    void moveTo(const Pointer& pointer) override {
        m_line.setP2(pointer.pixel);
        if (!m_isFill && m_line.length() > 3) {
            SurfacePoint end = m_start;
            walkSkin(m_view, m_line,
                     [&](SurfacePoint point, float) { end = point; }); // the last on the skin
            m_stroke.gradient(m_studio.canvas().positionOf(m_start),
                              m_studio.canvas().positionOf(end), m_brush);
        }
        m_studio.document().preview(
            [this](Character& character) { masksOf(character, m_target) = m_stroke.masks(); });
    }

    QString finish() override {
        return (m_isFill ? "Fill " : "Gradient on ") + nameOf(m_studio.character(), m_target);
    }

    Guides guides() const override {
        const QPolygonF ends({m_line.p1(), m_line.p2()});
        return m_isFill ? Guides()
                        : Guides{{Guide::Kind::Line, ends, Qt::white, 1.5},
                                 {Guide::Kind::Dots, ends, Qt::white, 7}};
    }

private:
    Studio& m_studio;
    SkinView& m_view;
    PaintTarget m_target;
    bool m_isFill;
    Brush m_brush;
    QLineF m_line;
    SurfacePoint m_start;
    MaskStroke m_stroke;
};

} // namespace

std::unique_ptr<Gesture> newFloodGesture(Studio& studio, SkinView& view, const Pointer& pointer) {
    const std::optional<PaintTarget> target = studio.paintTargetOrWarn();
    const std::optional<SurfacePoint> start = view.pick(pointer.pixel);
    return target && start ? std::make_unique<FloodGesture>(studio, view, *target, pointer, *start)
                           : nullptr;
}

} // namespace furrow
