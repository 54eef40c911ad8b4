#include "render/passes/lighting.h"

#include <QFloat16>
#include <QtMath>

namespace furrow {
namespace {

constexpr int brdfTableSide = 32;

struct LightingBlock {
    std::array<QVector4D, mostLights> direction, colour, across;
    std::array<QVector4D, 9> irradiance;
    QVector3D shadowCentre;
    float shadowWidth, shadowDepthRange, shadowTexel, shadowShare, shadowStrength;
    QVector2D environmentRotation;
    float environmentIntensity, count;
};

QByteArray asHalfFloats(const Raster<Colour>& colours) {
    constexpr float largestHalf = 65000;
    const auto halves = colours.map([](Colour c) {
        const auto half = [](float value) { return qfloat16(std::min(value, float(largestHalf))); };
        return std::array{half(c.x()), half(c.y()), half(c.z()), half(1)};
    });
    return {reinterpret_cast<const char*>(halves.texels().data()),
            qsizetype(halves.texels().size_bytes())};
}

} // namespace

Lighting::Lighting(Device& device, JobQueue& jobs)
    : m_device(device), m_jobs(jobs), m_shadows(device),
      m_brdfTable(newPicture(device, QRhiTexture::RGBA16F, {brdfTableSide, brdfTableSide})) {}

bool Lighting::updateProbe(const Character& character) {
    const Shared<ImageFile> image = character.probe.imageFor(Texture::everyTile);
    const Surroundings kind = image ? Surroundings() : character.settings[setting::environmentKind];
    const Shared<PrefilteredProbe> probe =
        m_prefiltered.take(m_jobs, {image, kind}, [image, kind](Progress&) {
            return prefilter(image ? panoramaFrom(*image) : builtInPanorama(kind));
        });
    if (probe) {
        m_irradiance = probe->irradiance;
        m_probe = m_device.newTexture(QRhiTexture::RGBA16F, probe->levels.size());
        m_device.updates().uploadTexture(
            m_probe.get(),
            QRhiTextureUploadEntry(
                0, 0, QRhiTextureSubresourceUploadDescription(asHalfFloats(probe->levels))));
    }
    return bool(probe);
}

void Lighting::record(QRhiCommandBuffer& commands, const Scene& scene,
                      const GpuCharacter& character, int shadowSide) {
    if (!std::exchange(m_hasBrdfTable, true)) {
        Target target(m_device, {m_brdfTable.get()});
        ScreenProgram program(m_device, "brdf_table.frag");
        program.prepare({}, float(brdfTableSide), {});
        program.run(commands, target);
    }
    const Settings& settings = scene.character.settings;
    const std::vector<Light> lights = activeLights(settings);
    m_shadows.record(commands, scene, character, lights, shadowSide);

    LightingBlock block{};
    block.count = float(lights.size());
    block.shadowShare = 1 / std::max(block.count, 1.0F);
    for (std::size_t index = 0; index < lights.size(); ++index) {
        block.direction[index] = {lights[index].direction, std::tan(lights[index].radius)};
        block.colour[index] = lights[index].colour.toVector4D();
        block.across[index] = {shadowAcross(lights[index]), float(index) * block.shadowShare};
    }
    std::ranges::transform(m_irradiance, block.irradiance.begin(), &Colour::toVector4D);
    const ShadowVolume& volume = m_shadows.volume();
    block.shadowCentre = volume.centre;
    block.shadowWidth = volume.width;
    block.shadowDepthRange = volume.depthRange;
    block.shadowTexel = volume.width / float(shadowSide);
    block.shadowStrength = asFloat(settings[setting::lightingShadows]);
    const float rotation = qDegreesToRadians(settings[setting::lightingRotation] +
                                             settings[setting::environmentRotation]);
    block.environmentRotation = {std::cos(rotation), std::sin(rotation)};
    block.environmentIntensity =
        settings[setting::environmentEnabled] ? settings[setting::environmentIntensity] : 0;
    m_uniforms.write(m_device, block);
}

std::vector<Input> Lighting::inputs(const std::vector<Input>& more) const {
    std::vector<Input> all{{m_shadows.atlas(), Sampling::Nearest},
                           m_probe ? Input{m_probe.get(), Sampling::Linear}
                                   : m_device.plain(qRgb(255, 255, 255)),
                           {m_brdfTable.get(), Sampling::Linear}};
    all.insert(all.end(), more.begin(), more.end());
    return all;
}

} // namespace furrow
