// Spreads diffuse light across the screen and then down it, and puts the picture together.
#include "model/authoring/look/scattering_profile.h"
#include "render/passes/pass.h"

namespace furrow {
namespace {

/// As in scatter.glsl.
constexpr int fullBands = 7;
constexpr int draftBands = 3;

struct ScatteringBlock {
    std::array<QVector4D, fullBands> weight, span, tilt;
    float strength, followsSurface, texturesAround;
};

ScatteringBlock scatteringBlock(const Frame& frame) {
    const Settings& settings = frame.settings;
    const std::vector<KernelBand> bands = scatteringKernel(
        scatteringProfile(settings), frame.quality == Quality::Full ? fullBands : draftBands);
    ScatteringBlock block{};
    for (std::size_t index = 0; index < bands.size(); ++index) {
        // Far samples stay on the axes, which is kind to the texture cache. Turning them, or
        // turning the near ones further, would also make shadow edges wider than the profile.
        const float rotation =
            0.42F * (1 - square(saturate(4 * bands[index].from / bands.back().to)));
        block.weight[index] = {bands[index].weight,
                               settings[setting::scatteringJitter] ? rotation : 0};
        block.tilt[index] = bands[index].tilt.toVector4D();
        block.span[index] = {bands[index].from, bands[index].to, 0, 0};
    }
    block.strength =
        settings[setting::scatteringEnabled] ? settings[setting::scatteringStrength] : 0;
    block.followsSurface = asFloat(settings[setting::scatteringFollowsSurface]);
    block.texturesAround = asFloat(frame.texturesAroundScattering());
    return block;
}

class ScatterPass : public Pass {
public:
    explicit ScatterPass(const PassContext& context)
        : m_pictures(context.pictures), m_halfway(context.device, {m_pictures.spare.get()},
                                                  m_pictures.depthBuffer.get(), Keep::Depth),
          m_result(context.device, {m_pictures.colour.get()}, m_pictures.depthBuffer.get(),
                   Keep::Depth),
          m_across(context.device, shaderFor("scatter_across.frag", context.quality),
                   DepthUse::OnlyCovered),
          m_down(context.device, shaderFor("scatter_down.frag", context.quality),
                 DepthUse::OnlyCovered) {}

    const char* name() const override { return "scatter"; }

    void record(const Frame& frame) override {
        const ScatteringBlock block = scatteringBlock(frame);
        const Input smooth{m_pictures.smooth.get()};
        const Input albedo{m_pictures.albedo.get()};
        m_across.prepare({frame.camera}, block, {{m_pictures.diffuse.get()}, smooth, albedo});
        m_across.run(frame.commands, m_halfway, Qt::transparent, frame.covered);
        m_down.prepare({frame.camera}, block,
                       {{m_pictures.spare.get()}, smooth, albedo, {m_pictures.specular.get()}});
        m_down.run(frame.commands, m_result, frame.backdrop(), frame.covered);
    }

private:
    Pictures& m_pictures;
    Target m_halfway, m_result;
    ScreenProgram m_across, m_down;
};

} // namespace

std::unique_ptr<Pass> makeScatterPass(const PassContext& context) {
    return std::make_unique<ScatterPass>(context);
}

} // namespace furrow
