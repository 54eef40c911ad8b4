// The tools that paint a zone's mask or one of the skin's maps.
#include "model/authoring/operations/mask_operations.h"
#include "model/base/core/phrase.h"
#include "widgets/tools/brush_gesture.h"

namespace furrow {
namespace {

class MaskBrushTool : public Tool {
public:
    MaskBrushTool(Studio& owner, SkinView& place, MaskBrush mode)
        : Tool(owner, place), m_mode(mode) {}

    std::unique_ptr<Gesture> begin(const Pointer& pointer) override {
        const std::optional<PaintTarget> target = studio().paintTargetOrWarn();
        if (!target) {
            return nullptr;
        }
        const Character& character = studio().character();
        const bool isReversed =
            m_mode == MaskBrush::Paint && pointer.keys.testFlag(Qt::ControlModifier);
        return std::make_unique<BrushGesture>(
            studio(), view(),
            startMaskStroke(studio().canvas(), character, MaskChoice::of(character, *target),
                            isReversed ? MaskBrush::Erase : m_mode, studio().editor().brush().goal,
                            strokeStyle(studio().editor())));
    }

private:
    MaskBrush m_mode;
};

class FillTool : public Tool {
public:
    using Tool::Tool;

    std::unique_ptr<Gesture> begin(const Pointer& pointer) override {
        const std::optional<PaintTarget> target = studio().paintTargetOrWarn();
        const std::optional<SurfacePoint> place = view().pick(pointer.pixel);
        if (!target || !place || !studio().canvas().isSkin(*place)) {
            return nullptr;
        }
        const Character& character = studio().character();
        const Brush& brush = studio().editor().brush();
        studio().preview(op::fillMask(
            MaskChoice::of(character, *target), restPositionAt(*character.surface, place->inside()),
            pointer.keys.testFlag(Qt::ControlModifier), brush.goal, brush.opacity));
        return std::make_unique<Gesture>();
    }
};

class GradientGesture : public Gesture {
public:
    GradientGesture(Studio& studio, SkinView& view, MaskChoice mask, const Pointer& pointer,
                    SurfacePoint start)
        : m_studio(studio), m_view(view), m_mask(mask),
          m_erases(pointer.keys.testFlag(Qt::ControlModifier)),
          m_line(pointer.pixel, pointer.pixel), m_start(start) {}

    void moveTo(const Pointer& pointer) override {
        m_line.setP2(pointer.pixel);
        if (m_line.length() > 3) {
            SurfacePoint end = m_start;
            walkSkin(m_view, m_line,
                     [&](SurfacePoint point, float) { end = point; }); // the last on the skin
            SkinCanvas& canvas = m_studio.canvas();
            const Brush& brush = m_studio.editor().brush();
            m_studio.preview(op::paintGradient(m_mask, canvas.positionOf(m_start),
                                               canvas.positionOf(end), m_erases, brush.goal,
                                               brush.opacity));
        }
    }

    Guides guides() const override {
        const QPolygonF ends({m_line.p1(), m_line.p2()});
        return {{Guide::Kind::Line, ends, Qt::white, 1.5}, {Guide::Kind::Dots, ends, Qt::white, 7}};
    }

private:
    Studio& m_studio;
    SkinView& m_view;
    MaskChoice m_mask;
    bool m_erases;
    QLineF m_line;
    SurfacePoint m_start;
};

class GradientTool : public Tool {
public:
    using Tool::Tool;

    std::unique_ptr<Gesture> begin(const Pointer& pointer) override {
        const std::optional<PaintTarget> target = studio().paintTargetOrWarn();
        const std::optional<SurfacePoint> start = view().pick(pointer.pixel);
        return target && start ? std::make_unique<GradientGesture>(
                                     studio(), view(),
                                     MaskChoice::of(studio().character(), *target), pointer, *start)
                               : nullptr;
    }
};

QString maskStatus(const Studio& studio, const QString& hint) {
    const EditorState& editor = studio.editor();
    if (!editor.skinMap && editor.zone && kindOf(studio.zone()->driver) == DriverKind::Shape) {
        return "This zone is masked by the face parts. Choose one to paint in Driver.";
    }
    const std::optional<PaintTarget> target = editor.paintTarget();
    return target ? phrase("Painting %1. %2", nameOf(studio.character(), *target), hint)
                  : "Select or add a zone to paint.";
}

constexpr ToolOptions maskBrushOptions = brushOptions | ToolOption::StraightLines;

const Registered<ToolType> brushTool({.name = "brush",
                                      .label = "Brush",
                                      .key = "B",
                                      .hint = "Shift-click draws a straight line, Ctrl erases, [ "
                                              "and ] change the size, right-drag orbits.",
                                      .place = 100,
                                      .subject = ToolSubject::Mask,
                                      .options = maskBrushOptions | ToolOption::OnScans,
                                      .make = makeTool<MaskBrushTool, MaskBrush::Paint>,
                                      .status = maskStatus});

const Registered<ToolType> eraserTool({.name = "eraser",
                                       .label = "Eraser",
                                       .key = "E",
                                       .hint = "Takes paint away. Esc cancels a stroke.",
                                       .place = 110,
                                       .subject = ToolSubject::Mask,
                                       .options = maskBrushOptions | ToolOption::OnScans,
                                       .make = makeTool<MaskBrushTool, MaskBrush::Erase>,
                                       .status = maskStatus});

const Registered<ToolType> smoothTool({.name = "smooth",
                                       .label = "Smooth",
                                       .key = "S",
                                       .hint = "Softens the paint's edges.",
                                       .place = 120,
                                       .subject = ToolSubject::Mask,
                                       .options = maskBrushOptions,
                                       .make = makeTool<MaskBrushTool, MaskBrush::Smooth>,
                                       .status = maskStatus});

const Registered<ToolType> fillTool({.name = "fill",
                                     .label = "Fill",
                                     .key = "G",
                                     .hint = "Click to paint a whole UV island. Ctrl erases it.",
                                     .place = 130,
                                     .subject = ToolSubject::Mask,
                                     .options = ToolOption::Opacity,
                                     .make = makeTool<FillTool>,
                                     .status = maskStatus});

const Registered<ToolType>
    gradientTool({.name = "gradient",
                  .label = "Gradient",
                  .key = "Shift+G",
                  .hint = "Drag from where the paint is full to where it ends. Ctrl erases.",
                  .place = 140,
                  .subject = ToolSubject::Mask,
                  .options = ToolOption::Opacity,
                  .make = makeTool<GradientTool>,
                  .status = maskStatus});

} // namespace

} // namespace furrow
