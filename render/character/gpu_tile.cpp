#include "render/character/gpu_tile.h"

#include <numeric>

namespace furrow {

void GpuMask::update(Device& device, const Shared<Mask>& mask) {
    const Shared<Mask> before = std::exchange(m_mask, mask);
    if (!mask || mask.is(before)) {
        return;
    }
    const bool isWhole = !before || before->size() != mask->size();
    if (isWhole) {
        m_texture = device.newTexture(QRhiTexture::R8, mask->size());
    }
    // While a stroke is drawn, only the blocks that it touched are sent.
    std::vector<QRhiTextureUploadEntry> blocks;
    for (int top = 0; top < mask->size().height(); top += Mask::blockSide) {
        for (int left = 0; left < mask->size().width(); left += Mask::blockSide) {
            if (!isWhole && before->blockAt(left, top) == mask->blockAt(left, top)) {
                continue;
            }
            const QRect area =
                QRect(left, top, Mask::blockSide, Mask::blockSide) & QRect({}, mask->size());
            QByteArray bytes(qsizetype(area.width()) * area.height(), 0);
            char* out = bytes.data();
            for (int i = 0; i < bytes.size(); ++i) {
                out[i] = char(mask->at(left + i % area.width(), top + i / area.width()) >> 8U);
            }
            QRhiTextureSubresourceUploadDescription block(bytes);
            block.setDestinationTopLeft(area.topLeft());
            block.setSourceSize(area.size());
            blocks.emplace_back(0, 0, block);
        }
    }
    if (!blocks.empty()) {
        QRhiTextureUploadDescription upload;
        upload.setEntries(blocks.begin(), blocks.end());
        device.updates().uploadTexture(m_texture.get(), upload);
    }
}

Input GpuMask::input(Device& device, float unpainted) const {
    return m_mask ? Input{m_texture.get(), Sampling::Linear}
                  : device.plain(qRgb(int(std::lround(255 * unpainted)), 0, 0));
}

bool GpuTile::update(const Scene& scene, const PosedRig& posed, JobQueue& jobs) {
    const Character& character = scene.character;
    m_gloss.update(m_device, pictureOn(character.skinMap(SkinMap::Gloss), m_tile));
    m_scattering.update(m_device, pictureOn(character.skinMap(SkinMap::Scattering), m_tile));
    m_overlay.update(m_device, scene.overlay ? pictureOn(masksOf(character, *scene.overlay), m_tile)
                                             : Shared<Mask>());
    m_overlayUnpainted = scene.overlay ? unpaintedValue(*scene.overlay) : 0;
    updateCoverage(character, posed);
    m_groups.update(m_device, character, m_tile, m_compositor.footprints());
    return m_layers.update(character, m_compositor.layers(), jobs);
}

void GpuTile::updateCoverage(const Character& character, const PosedRig& posed) {
    std::vector<std::size_t> changed = m_compositor.update(character, posed);
    const std::vector<Coverage>& pictures = m_compositor.pictures();
    if (!m_coverage || m_coverage->arraySize() < std::ssize(pictures)) {
        m_coverage = m_device.newTexture(QRhiTexture::RGBA8, pictures.front().size(), {},
                                         int(pictures.size()));
        changed.resize(pictures.size());
        std::iota(changed.begin(), changed.end(), 0);
    }
    for (const std::size_t slice : changed) {
        const std::span texels = pictures[slice].texels();
        m_device.updates().uploadTexture(
            m_coverage.get(),
            QRhiTextureUploadEntry(int(slice), 0, {texels.data(), int(texels.size_bytes())}));
    }
}

std::vector<Input> GpuTile::inputs() const {
    return {m_layers.details(),
            m_coverage ? Input{m_coverage.get(), Sampling::Linear} : m_device.blankArray(),
            m_gloss.input(m_device, unpaintedValue(SkinMap::Gloss)),
            m_scattering.input(m_device, unpaintedValue(SkinMap::Scattering)),
            m_overlay.input(m_device, m_overlayUnpainted),
            m_layers.tints()};
}

} // namespace furrow
