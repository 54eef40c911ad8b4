#include "widgets/authoring/wrinkles/relief_tools.h"

#include "model/authoring/operations/relief_operations.h"
#include "model/authoring/paint/relief_stroke.h"
#include "model/base/core/phrase.h"
#include "widgets/tools/brush_gesture.h"

namespace furrow {

QString reliefStatus(const Studio& studio, const QString& hint) {
    return studio.layer() != nullptr ? phrase("On %1. %2", studio.layer()->name, hint) : hint;
}

namespace {

class ReliefBrushTool : public Tool {
public:
    ReliefBrushTool(Studio& owner, SkinView& place, ReliefBrush mode)
        : Tool(owner, place), m_mode(mode) {}

    std::unique_ptr<Gesture> begin(const Pointer& pointer) override {
        const bool isReversed =
            m_mode == ReliefBrush::Deepen && pointer.keys.testFlag(Qt::ControlModifier);
        return std::make_unique<BrushGesture>(
            studio(), view(),
            startReliefStroke(studio().canvas(), studio().character(), studio().layerId(),
                              isReversed ? ReliefBrush::Raise : m_mode,
                              strokeStyle(studio().editor())));
    }

private:
    ReliefBrush m_mode;
};

constexpr ToolOptions reliefOptions = brushOptions | ToolOption::StraightLines;

const Registered<ToolType> deepenTool({.name = "deepen",
                                       .label = "Deepen",
                                       .key = "H",
                                       .hint = "Carves into the layer's height. Ctrl raises it.",
                                       .place = 210,
                                       .subject = ToolSubject::Relief,
                                       .options = reliefOptions,
                                       .make = makeTool<ReliefBrushTool, ReliefBrush::Deepen>,
                                       .status = reliefStatus});

const Registered<ToolType> smoothReliefTool({.name = "smooth_relief",
                                             .label = "Smooth Relief",
                                             .key = "Shift+S",
                                             .hint = "Softens the layer's creases and height.",
                                             .place = 220,
                                             .subject = ToolSubject::Relief,
                                             .options = reliefOptions,
                                             .make = makeTool<ReliefBrushTool, ReliefBrush::Smooth>,
                                             .status = reliefStatus});

const Registered<ToolType> eraseReliefTool({.name = "erase_relief",
                                            .label = "Erase Relief",
                                            .key = "Shift+E",
                                            .hint = "Takes the layer's creases and height away.",
                                            .place = 230,
                                            .subject = ToolSubject::Relief,
                                            .options = reliefOptions,
                                            .make = makeTool<ReliefBrushTool, ReliefBrush::Erase>,
                                            .status = reliefStatus});

} // namespace

} // namespace furrow
