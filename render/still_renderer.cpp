#include "render/still_renderer.h"

namespace furrow {
namespace {

constexpr int stillShadowSide = 2048;

std::vector<QRect> tilesOf(QSize size, int largest) {
    std::vector<QRect> tiles;
    for (int top = 0; top < size.height(); top += largest) {
        for (int left = 0; left < size.width(); left += largest) {
            tiles.push_back(QRect(left, top, largest, largest) & QRect({}, size));
        }
    }
    return tiles;
}

} // namespace

StillRenderer::StillRenderer(Device& device)
    : m_device(device), m_character(device, m_jobs), m_lighting(device, m_jobs),
      m_eyes(device, m_jobs), m_view(device, Quality::Full), m_srgbFilm(device, Film::Srgb),
      m_linearFilm(device, Film::Linear) {}

QImage StillRenderer::render(const Scene& scene, const StillOptions& options,
                             const std::function<void(double)>& beforeSample) {
    const Gpu<QRhiTexture> picture = newPicture(m_device, QRhiTexture::RGBA16F, options.size);
    const std::vector<QRect> tiles = tilesOf(options.size, options.largestTile);
    // Screen-space effects read this far from a pixel, in a portrait.
    const int margin = std::min(std::min(options.size.width(), options.size.height()) / 12, 768);
    int done = 0;
    for (const QRect& tile : tiles) {
        const QRect area =
            tile.adjusted(-margin, -margin, margin, margin) & QRect({}, options.size);
        for (int index = 0; index < options.samples; ++index) {
            if (beforeSample) {
                beforeSample(double(done++) / double(options.samples * tiles.size()));
            }
            m_device.offscreenFrame([&](QRhiCommandBuffer& commands) {
                m_character.update(scene);
                m_lighting.updateProbe(scene.character);
                m_eyes.update(scene.character, m_character.mesh());
                m_lighting.record(commands, scene, m_character, stillShadowSide);
                m_view.record(commands, {scene,
                                         m_character,
                                         m_lighting,
                                         m_eyes,
                                         options.size,
                                         area,
                                         {Sample::Kind::Still, index}});
                m_device.finish(); // or the driver queues every sample, and progress means nothing
            });
        }
        m_device.offscreenFrame([&](QRhiCommandBuffer&) {
            QRhiTextureCopyDescription copy;
            copy.setSourceTopLeft(tile.topLeft() - area.topLeft());
            copy.setDestinationTopLeft(tile.topLeft());
            copy.setPixelSize(tile.size());
            m_device.updates().copyTexture(picture.get(), &m_view.picture(), copy);
        });
    }
    FilmPass& film = options.film == Film::Linear ? m_linearFilm : m_srgbFilm;
    m_device.offscreenFrame([&](QRhiCommandBuffer& commands) {
        film.record(commands, scene, *picture, Quality::Full, options.grainSeed);
    });
    return readBack(m_device, film.picture());
}

} // namespace furrow
