// Joins a frame with those before it. This smooths edges, and also the noise of every jittered
// technique: shadows, transmittance, occlusion, scattering and depth of field.
#include "render/passes/pass.h"

namespace furrow {
namespace {

constexpr float movingHistoryShare = 0.6F;

class ResolvePass : public Pass {
public:
    explicit ResolvePass(const PassContext& context)
        : m_pictures(context.pictures),
          m_targets{Target(context.device, {m_pictures.resolved[0].get()}),
                    Target(context.device, {m_pictures.resolved[1].get()})},
          m_accumulate(context.device, "accumulate.frag"),
          m_antialias(context.device, "antialias.frag") {}

    const char* name() const override { return "resolve"; }

    void record(const Frame& frame) override {
        const Input colour{frame.isOutOfFocus() ? m_pictures.spare.get() : m_pictures.colour.get()};
        const Input history{m_pictures.resolved[m_pictures.newest].get(), Sampling::Linear};
        m_pictures.newest = 1 - m_pictures.newest;

        const Sample sample = frame.sample;
        const bool isStill = sample.kind == Sample::Kind::Still;
        const bool smoothsEdges = !isStill && frame.settings[setting::cameraAntialiasing];
        ScreenProgram& program = smoothsEdges ? m_antialias : m_accumulate;
        float historyShare = isStill ? float(sample.index) / float(sample.index + 1) : 0;
        if (smoothsEdges && sample.kind == Sample::Kind::Moving) {
            historyShare = movingHistoryShare;
        }
        program.prepare({frame.camera}, historyShare,
                        {colour, history, {m_pictures.motion.get()}, {m_pictures.depth.get()}});
        program.run(frame.commands, m_targets[m_pictures.newest], frame.backdrop(), frame.covered);
    }

private:
    Pictures& m_pictures;
    std::array<Target, 2> m_targets;
    ScreenProgram m_accumulate, m_antialias;
};

} // namespace

std::unique_ptr<Pass> makeResolvePass(const PassContext& context) {
    return std::make_unique<ResolvePass>(context);
}

} // namespace furrow
