// Shades the eyeballs, each within its own small part of the screen. They come after the skin so
// that they can reflect it.
#include "render/passes/pass.h"

namespace furrow {
namespace {

struct EyeBlock {
    QVector3D centre;
    float radius;
    QVector3D right;
    float irisRadius;
    QVector3D up;
    float wetness;
    QVector3D gaze;
    float limbus, wrap, refraction, caustics, occlusion, reflectionOcclusion, screenReflections,
        specular;
};

EyeBlock eyeBlock(const GpuEyes::Eye& eye, const Settings& settings) {
    return {.centre = eye.frame.centre,
            .radius = eye.radius,
            .right = eye.frame.right,
            .irisRadius = eye.irisRadius,
            .up = eye.frame.up,
            .wetness = settings[setting::eyesWetness],
            .gaze = eye.frame.gaze,
            .limbus = settings[setting::irisLimbus] / 4,
            .wrap = settings[setting::scleraWrap],
            .refraction = asFloat(settings[setting::eyesRefraction]),
            .caustics = asFloat(settings[setting::eyesCaustics]),
            .occlusion = settings[setting::eyesOcclusion],
            .reflectionOcclusion = asFloat(settings[setting::eyesReflectionOcclusion]),
            .screenReflections = asFloat(settings[setting::eyesScreenReflections]),
            .specular = asFloat(settings[setting::specularEnabled])};
}

class EyePass : public Pass {
public:
    explicit EyePass(const PassContext& context)
        : m_device(context.device), m_pictures(context.pictures),
          m_shader(shaderFor("eye.frag", context.quality)),
          m_target(context.device, {m_pictures.colour.get()}, nullptr, Keep::Everything) {}

    const char* name() const override { return "eyes"; }

    void record(const Frame& frame) override {
        const std::vector<const GpuEyes::Eye*> eyes = frame.eyes.eyes();
        if (eyes.empty() || !frame.isFinal()) {
            return;
        }
        for (std::size_t index = 0; index < eyes.size(); ++index) {
            ScreenProgram& program = index < m_programs.size()
                                         ? m_programs[index]
                                         : m_programs.emplace_back(m_device, m_shader);
            program.prepare(
                {frame.camera, frame.lighting.block()}, eyeBlock(*eyes[index], frame.settings),
                frame.lighting.inputs({{m_pictures.depth.get()},
                                       {m_pictures.motion.get()},
                                       {m_pictures.spare.get()},
                                       {m_pictures.albedo.get()},
                                       {eyes[index]->colours.get(), Sampling::Mipmapped},
                                       {eyes[index]->lids.get(), Sampling::Linear},
                                       frame.eyes.caustics()}));
        }
        const OpenPass pass = m_target.begin(frame.commands);
        for (std::size_t index = 0; index < eyes.size(); ++index) {
            const QVector3D centre = eyes[index]->frame.centre;
            const QVector3D reach = QVector3D(1.2F, 1.2F, 1.2F) * eyes[index]->radius;
            m_programs[index].draw(frame.commands, m_target.renderTarget(),
                                   frame.projection.pixelsOf({centre - reach, centre + reach},
                                                             m_pictures.colour->pixelSize(), 1));
        }
    }

private:
    Device& m_device;
    Pictures& m_pictures;
    QString m_shader;
    Target m_target;
    std::deque<ScreenProgram> m_programs;
};

} // namespace

std::unique_ptr<Pass> makeEyePass(const PassContext& context) {
    return std::make_unique<EyePass>(context);
}

} // namespace furrow
