#include "render/passes/display_pass.h"

#include "model/settings/catalogue.h"

namespace furrow {
namespace {

struct DisplayBlock {
    QVector3D eye;
    float brushRadius;
    QVector3D brushCentre;
    float brushCore;
    QVector3D rayCorner;
    float exposure;
    QVector3D rayAcross;
    float bloom;
    QVector3D rayDown;
    float grain;
    QVector2D stScale, stOffset;
    float curve, encodes, grainSeed, divider;
};

bool showsLight(DebugView view) {
    return view == DebugView::Final ||
           (view >= DebugView::Diffuse && view <= DebugView::Transmittance);
}

/// Views of plain numbers go to the screen as they are.
bool showsColour(DebugView view) {
    return showsLight(view) || view == DebugView::Albedo || view == DebugView::Occlusion;
}

} // namespace

bool hasBloom(const Scene& scene) {
    return scene.view == DebugView::Final && scene.character.settings[setting::bloomEnabled];
}

void DisplayPass::prepare(const Scene& scene, const DisplayInputs& inputs,
                          const DisplayOptions& options) {
    const Settings& settings = scene.character.settings;
    const Projection projection(scene.camera, settings, options.size);
    const auto width = float(options.size.width());
    const auto height = float(options.size.height());
    const bool isLinear = options.destination == Destination::LinearPicture;
    const bool isMirrored =
        options.destination == Destination::Window && m_device.countsRowsUpwards();
    const bool hasGrain =
        !isLinear && scene.view == DebugView::Final && settings[setting::grainEnabled];
    const DisplayBlock block{
        .eye = projection.eye,
        .brushRadius = options.brush.radius,
        .brushCentre = options.brush.centre,
        .brushCore = options.brush.coreRadius,
        .rayCorner = projection.corner,
        .exposure = showsLight(scene.view) ? std::exp2(settings[setting::cameraExposure]) : 1,
        .rayAcross = projection.stepX * width,
        .bloom = inputs.bloom != nullptr ? settings[setting::bloomStrength] : 0,
        .rayDown = projection.stepY * height,
        .grain = hasGrain ? settings[setting::grainStrength] : 0,
        .stScale = {1 / width, (isMirrored ? -1.0F : 1.0F) / height},
        .stOffset = {0, asFloat(isMirrored)},
        .curve = float(showsLight(scene.view) && !isLinear ? settings[setting::cameraToneCurve]
                                                           : ToneCurve::Linear),
        .encodes = asFloat(showsColour(scene.view) && !isLinear),
        .grainSeed = float(options.grainSeed),
        .divider = options.divider};
    const Input none = m_device.plain(0);
    m_program.prepare(
        {}, block,
        {{inputs.picture,
          inputs.picture->pixelSize() == options.size ? Sampling::Nearest : Sampling::Linear},
         inputs.bloom != nullptr ? Input{inputs.bloom, Sampling::Linear} : none,
         inputs.depth != nullptr && options.brush.radius > 0 ? Input{inputs.depth, Sampling::Linear}
                                                             : none});
}

} // namespace furrow
