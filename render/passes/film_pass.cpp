#include "render/passes/film_pass.h"

#include "model/character/stored/catalogue.h"

namespace furrow {
namespace {

struct FilmBlock {
    QVector2D texel;
    float exposure, bloom, grain, curve, encodes, grainSeed;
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

FilmPass::FilmPass(Device& device, Film film)
    : m_device(device), m_film(film), m_bloom(device),
      m_picture(
          newPicture(device, film == Film::Linear ? QRhiTexture::RGBA16F : QRhiTexture::RGBA8)),
      m_target(device, {m_picture.get()}), m_program(device, "film.frag") {}

void FilmPass::record(QRhiCommandBuffer& commands, const Scene& scene, QRhiTexture& linear,
                      Quality quality, int grainSeed) {
    const Settings& settings = scene.character.settings;
    const QSize size = linear.pixelSize();
    const bool isLinear = m_film == Film::Linear;
    const bool isLens = scene.view == DebugView::Final && quality == Quality::Full;
    const bool hasBloom = isLens && settings[setting::bloomEnabled];
    const FilmBlock block{
        .texel = {1 / float(size.width()), 1 / float(size.height())},
        .exposure = showsLight(scene.view) ? std::exp2(settings[setting::cameraExposure]) : 1,
        .bloom = hasBloom ? settings[setting::bloomStrength] : 0,
        .grain = isLens && !isLinear && settings[setting::grainEnabled]
                     ? settings[setting::grainStrength]
                     : 0,
        .curve = float(showsLight(scene.view) && !isLinear ? settings[setting::cameraToneCurve]
                                                           : ToneCurve::Linear),
        .encodes = asFloat(showsColour(scene.view) && !isLinear),
        .grainSeed = float(grainSeed)};
    const Input bloom =
        hasBloom ? Input{m_bloom.record(commands, linear), Sampling::Linear} : m_device.plain(0);
    resize(*m_picture, size);
    m_program.prepare({}, block, {{&linear}, bloom});
    m_program.run(commands, m_target);
}

} // namespace furrow
