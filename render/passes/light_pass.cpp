// Lights the surface pictures: lights with shadows, the environment with occlusion, transmittance.
#include "render/passes/pass.h"

namespace furrow {
namespace {

struct LookBlock {
    Colour transmittanceColour;
    float transmittanceScale;
    Colour bleed;
    float leastThickness, transmittanceBlur, ambientTransmittance;
    float specular, secondLobe, kelemen;
    float bakedOcclusion, screenOcclusion, occlusionRadius, specularOcclusion, bentNormals;
    float texturesAround, mouthDarkening;
};

LookBlock lookBlock(const Frame& frame) {
    const Settings& settings = frame.settings;
    const bool kelemen = settings[setting::specularModel] == SpecularModel::Kelemen;
    return {.transmittanceColour = settings[setting::transmittanceEnabled]
                                       ? settings[setting::transmittanceColour]
                                       : Colour(),
            .transmittanceScale = settings[setting::transmittanceScale],
            .bleed = settings[setting::occlusionBleed],
            .leastThickness = settings[setting::transmittanceMinThickness],
            .transmittanceBlur = settings[setting::transmittanceBlur],
            .ambientTransmittance = settings[setting::transmittanceAmbient],
            .specular = asFloat(settings[setting::specularEnabled]),
            .secondLobe = kelemen ? 0 : settings[setting::specularSecondLobe],
            .kelemen = asFloat(kelemen),
            .bakedOcclusion = asFloat(settings[setting::occlusionBaked]),
            .screenOcclusion = asFloat(settings[setting::occlusionScreen]),
            .occlusionRadius = settings[setting::occlusionRadius],
            .specularOcclusion = asFloat(settings[setting::occlusionSpecular]),
            .bentNormals = asFloat(settings[setting::occlusionBentNormals]),
            .texturesAround = asFloat(frame.texturesAroundScattering()),
            .mouthDarkening = settings[setting::mouthDarkening]};
}

class LightPass : public Pass {
public:
    explicit LightPass(const PassContext& context)
        : m_pictures(context.pictures),
          m_target(context.device, {m_pictures.diffuse.get(), m_pictures.specular.get()},
                   m_pictures.depthBuffer.get(), Keep::Depth),
          m_program(context.device, shaderFor("light.frag", context.quality), DepthUse::OnlyCovered,
                    2) {}

    const char* name() const override { return "light"; }

    void record(const Frame& frame) override {
        m_program.prepare({frame.camera, frame.lighting.block()}, lookBlock(frame),
                          frame.lighting.inputs({{m_pictures.albedo.get()},
                                                 {m_pictures.normal.get()},
                                                 {m_pictures.smooth.get()},
                                                 {m_pictures.baked.get()},
                                                 {m_pictures.motion.get()},
                                                 {m_pictures.depth.get()}}));
        m_program.run(frame.commands, m_target, Qt::transparent, frame.covered);
    }

private:
    Pictures& m_pictures;
    Target m_target;
    ScreenProgram m_program;
};

} // namespace

std::unique_ptr<Pass> makeLightPass(const PassContext& context) {
    return std::make_unique<LightPass>(context);
}

} // namespace furrow
