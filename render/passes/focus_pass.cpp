// Depth of field, by the thin lens.
#include "render/passes/pass.h"

namespace furrow {
namespace {

struct LensBlock {
    float focusDepth, blurAtInfinity, largestBlur;
};

LensBlock lensBlock(const Frame& frame) {
    const Projection& projection = frame.projection;
    const float focalLength = frame.settings[setting::cameraFocalLength];
    const float toFocus =
        dot(focusPointOf(frame.scene.character) - projection.eye, projection.forward);
    const float focusDepth = std::max(toFocus + frame.settings[setting::focusShift], 1.0F);
    // A point at infinity looks as large as the aperture would in the plane of focus.
    const float apertureRadius = focalLength / frame.settings[setting::focusFStop] / 2;
    const float shorterSide =
        frame.scene.camera.span * projection.pixelsPerMillimetre / projection.targetDepth;
    return {focusDepth, apertureRadius * projection.pixelsPerMillimetre / focusDepth,
            shorterSide / largestBlurDivisor};
}

class FocusPass : public Pass {
public:
    explicit FocusPass(const PassContext& context)
        : m_pictures(context.pictures), m_target(context.device, {m_pictures.spare.get()}),
          m_program(context.device, "focus.frag") {}

    const char* name() const override { return "focus"; }

    void record(const Frame& frame) override {
        if (frame.isOutOfFocus()) {
            m_program.prepare({frame.camera}, lensBlock(frame),
                              {{m_pictures.colour.get()}, {m_pictures.depth.get()}});
            m_program.run(frame.commands, m_target, frame.backdrop(), frame.covered);
        }
    }

private:
    Pictures& m_pictures;
    Target m_target;
    ScreenProgram m_program;
};

} // namespace

std::unique_ptr<Pass> makeFocusPass(const PassContext& context) {
    return std::make_unique<FocusPass>(context);
}

} // namespace furrow
