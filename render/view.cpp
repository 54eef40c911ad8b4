#include "render/view.h"

#include "model/base/core/random.h"

namespace furrow {
namespace {

struct CameraBlock {
    PackedMatrix clipFromWorld, previousPixelFromWorld;
    QVector3D eye;
    float targetDepth;
    QVector3D forward;
    float pixelsPerMillimetre;
    QVector3D rayCorner;
    float view;
    QVector4D rayStepX, rayStepY;
    QVector2D size, texel, jitter, noiseShift;
};

/// Of the tent filter, in pixels. A box would leave steps on the edges of bright highlights.
constexpr float filterRadius = 0.9F;

/// Where in its pixel a frame samples. A still view fills the filter by Halton's sequence. A
/// moving one needs no jitter, which would only make it shiver: the motion moves the samples.
QVector2D jitterOf(Sample sample) {
    if (sample.kind == Sample::Kind::Still) {
        const auto spread = [&](int base) {
            const float even = 2 * radicalInverse(sample.index + 1, base) - 1;
            return std::copysign(1 - std::sqrt(1 - std::abs(even)), even) * filterRadius;
        };
        return {spread(2), spread(3)};
    }
    return {};
}

} // namespace

View::View(Device& device, Quality quality)
    : m_device(device), m_quality(quality), m_pictures(device) {
    for (const auto make :
         {makeSurfacePass, makeLightPass, makeScatterPass, makeEyePass, makeBackdropPass,
          makeGlowPass, makeSeeThroughPass, makeFocusPass, makeResolvePass}) {
        m_passes.push_back(make({device, m_pictures, quality}));
    }
}

QRhiBuffer* View::writeCamera(const Request& request, const Projection& projection) {
    const QSize size = request.area.size();
    const QVector2D jitter = request.scene.character.settings[setting::cameraAntialiasing]
                                 ? jitterOf(request.sample)
                                 : QVector2D();
    const Projection jittered = projection.movedTo(jitter);
    const auto index = float(request.sample.index);
    const QVector2D extent(float(size.width()), float(size.height()));
    return m_camera.write(
        m_device,
        CameraBlock{.clipFromWorld = pack(m_device.clipCorrection() * jittered.clipFromWorld(size)),
                    .previousPixelFromWorld =
                        pack(std::exchange(m_previousPixelFromWorld, projection.pixelFromWorld())),
                    .eye = projection.eye,
                    .targetDepth = projection.targetDepth,
                    .forward = projection.forward,
                    .pixelsPerMillimetre = projection.pixelsPerMillimetre,
                    .rayCorner = jittered.corner,
                    .view = float(request.scene.view),
                    .rayStepX = projection.stepX.toVector4D(),
                    .rayStepY = projection.stepY.toVector4D(),
                    .size = extent,
                    .texel = QVector2D(1, 1) / extent,
                    .jitter = jitter,
                    .noiseShift = {std::fmod(index * 0.7548777F, 1.0F),
                                   std::fmod(index * 0.5698403F, 1.0F)}});
}

void View::record(QRhiCommandBuffer& commands, const Request& request,
                  const StageHook& afterStage) {
    const Scene& scene = request.scene;
    const QSize size = request.area.size();
    m_pictures.resize(size);
    const Projection projection = Projection(scene.camera, scene.character.settings, request.size)
                                      .movedTo(QVector2D(request.area.topLeft()));
    const std::vector<Material> materials = materialsOf(scene.character);
    Frame frame{commands,
                scene,
                scene.character.settings,
                materials,
                request.character,
                request.lighting,
                request.eyes,
                projection,
                m_quality,
                request.sample,
                writeCamera(request, projection),
                QRect({}, size)};
    if (!frame.showsEnvironment()) {
        const int margin =
            2 + (frame.isOutOfFocus()
                     ? std::min(request.size.width(), request.size.height()) / largestBlurDivisor
                     : 0);
        frame.covered = projection.pixelsOf(request.character.mesh().posedBounds(), size, margin);
    }
    for (const std::unique_ptr<Pass>& pass : m_passes) {
        pass->record(frame);
        if (afterStage) {
            afterStage(pass->name());
        }
    }
}

} // namespace furrow
