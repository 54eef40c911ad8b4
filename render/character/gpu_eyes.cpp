#include "render/character/gpu_eyes.h"

#include "model/authoring/eyes/cornea.h"

namespace furrow {
namespace {

constexpr float causticScale = 8; ///< as in eye.frag

} // namespace

bool GpuEyes::updateEye(Entry& entry, const Character& character, const GpuMesh& mesh) {
    Eye& eye = entry.eye;
    if (std::exchange(entry.pose, mesh.poseNumber()) != mesh.poseNumber()) {
        eye.frame = posedFrame(entry.shape, *character.surface, mesh.posed());
        if (!eye.lids) {
            eye.lids = m_device.newTexture(QRhiTexture::RGBA8, {lidMapSide, lidMapSide});
        }
        m_device.updates().uploadTexture(eye.lids.get(), entry.lids.map(eye.frame, mesh.posed()));
    }
    const Shared<EyeMap> map = entry.map.take(
        m_jobs, EyeColouring(character.settings),
        [character, shape = entry.shape](Progress&) { return makeEyeMap(character, shape); });
    if (map) {
        eye.radius = entry.shape.radius;
        eye.irisRadius = map->irisRadius;
        eye.colours =
            m_device.newTexture(QRhiTexture::RGBA8, map->pixels.size(),
                                QRhiTexture::MipMapped | QRhiTexture::UsedWithGenerateMips);
        m_device.updates().uploadTexture(eye.colours.get(),
                                         map->pixels.convertToFormat(QImage::Format_RGBA8888));
        m_device.updates().generateMips(eye.colours.get());
    }
    return bool(map);
}

bool GpuEyes::update(const Character& character, const GpuMesh& mesh) {
    if (!m_surface.is(character.surface) || m_parts != character.parts) {
        m_surface = character.surface;
        m_parts = character.parts;
        m_entries.clear();
        for (const Eyeball& eyeball : mesh.eyeballs()) {
            m_entries.emplace_back(character, eyeball);
        }
    }
    bool arrived = false;
    for (Entry& entry : m_entries) {
        arrived |= updateEye(entry, character, mesh);
    }
    if (const auto table = m_entries.empty() ? Shared<Raster<float>>()
                                             : m_causticTable.take(m_jobs, true, [](Progress&) {
                                                   return causticTable();
                                               })) {
        const auto bytes = table->map([](float irradiance) {
            return uchar(std::lround(255 * std::sqrt(saturate(irradiance / causticScale))));
        });
        m_caustics = m_device.newTexture(QRhiTexture::R8, bytes.size());
        m_device.updates().uploadTexture(
            m_caustics.get(),
            QRhiTextureUploadEntry(0, 0, {bytes.texels().data(), int(bytes.texels().size())}));
        arrived = true;
    }
    return arrived;
}

std::vector<const GpuEyes::Eye*> GpuEyes::eyes() const {
    std::vector<const Eye*> ready;
    for (const Entry& entry : m_entries) {
        if (m_caustics && entry.eye.colours) {
            ready.push_back(&entry.eye);
        }
    }
    return ready;
}

} // namespace furrow
