#include "widgets/tools/brush_gesture.h"

namespace furrow {

Stroke strokeStyle(const EditorState& editor) {
    return {editor.brush(), editor.strokeOptions.mirrors};
}

void BrushGesture::moveTo(const Pointer& pointer) {
    const Pointer from = std::exchange(m_last, pointer).value_or(pointer);
    std::vector<StrokeSample> samples;
    walkSkin(m_view, {from.pixel, pointer.pixel}, [&](SurfacePoint point, float share) {
        const float pressure = mix(from.pressure, pointer.pressure, share);
        samples.push_back(
            {point, m_options.pressureSetsSize ? std::max(pressure, 0.1F) : 1,
             m_options.pressureSetsFlow ? pressure : 1,
             m_options.paintsFrontOnly ? std::optional(m_view.facing(point)) : std::nullopt});
    });
    if (m_stroke->extend(samples)) {
        show();
    }
}

} // namespace furrow
