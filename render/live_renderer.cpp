#include "render/live_renderer.h"

namespace furrow {
namespace {

constexpr double draftScale = 0.6;
constexpr int fullShadowSide = 1024;
constexpr int draftShadowSide = 512;

bool onlyMoved(Scene before, const Scene& now) {
    before.camera = now.camera;
    before.character.pose = now.character.pose;
    before.positions = now.positions;
    before.character.gazeTarget = now.character.gazeTarget;
    return before == now;
}

} // namespace

LiveRenderer::LiveRenderer(Device& device, JobQueue& jobs, const GpuCharacter& character)
    : m_character(character), m_lighting(device, jobs), m_eyes(device, jobs),
      m_full(device, Quality::Full), m_draft(device, Quality::Draft), m_film(device, Film::Srgb),
      m_present(device) {}

std::optional<Sample> LiveRenderer::nextSample(const Request& request) {
    const bool hasNewProbe = m_lighting.updateProbe(request.scene.character);
    const bool hasArrivals =
        std::exchange(m_arrivals, m_character.arrivals()) != m_character.arrivals();
    const bool hasNewEyes = m_eyes.update(request.scene.character, m_character.mesh());
    const bool isSameSetUp = !hasNewProbe && !hasNewEyes && !hasArrivals && m_size == request.size;
    const bool isSameScene = isSameSetUp && m_scene == request.scene;
    if (isSameScene && (!request.refine || request.quality == Quality::Draft || isConverged())) {
        return std::nullopt;
    }
    const bool canFollow = isSameSetUp && m_quality == request.quality;
    if (isSameScene && canFollow) {
        return Sample{Sample::Kind::Still, m_samples++};
    }
    m_samples = 1;
    m_changes = (m_changes + 1) % 1024;
    return Sample{canFollow && onlyMoved(m_scene, request.scene) ? Sample::Kind::Moving
                                                                 : Sample::Kind::Cut,
                  m_changes};
}

void LiveRenderer::record(QRhiCommandBuffer& commands, const Request& request,
                          const StageHook& afterStage) {
    const std::optional<Sample> sample = nextSample(request);
    m_hasDrawn = sample.has_value();
    if (!sample) {
        return;
    }
    m_scene = request.scene;
    m_size = request.size;
    m_quality = request.quality;
    const bool isFull = m_quality == Quality::Full;
    const auto endStage = [&](const char* name) {
        if (afterStage) {
            afterStage(name);
        }
    };

    m_lighting.record(commands, m_scene, m_character, isFull ? fullShadowSide : draftShadowSide);
    endStage("shadows");
    const QSize size = isFull ? m_size : (m_size * draftScale).expandedTo({1, 1});
    view().record(commands,
                  {m_scene, m_character, m_lighting, m_eyes, size, QRect({}, size), *sample},
                  afterStage);
    m_film.record(commands, m_scene, view().picture(), m_quality, 0);
    endStage("film");
}

PresentPass& LiveRenderer::preparePresent(const Presentation& options) {
    m_present.prepare({m_scene.camera, m_scene.character.settings, m_size}, m_size,
                      m_film.picture(), view().depth(), options);
    return m_present;
}

} // namespace furrow
