#include "render/character/gpu_sheet.h"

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

bool GpuSheet::update(const Scene& scene, Workshop& workshop) {
    const Character& character = scene.character;
    m_gloss.update(m_device, pictureOn(character.skinMap(SkinMap::Gloss), m_sheet));
    m_scattering.update(m_device, pictureOn(character.skinMap(SkinMap::Scattering), m_sheet));
    m_overlay.update(m_device, scene.overlay
                                   ? pictureOn(masksOf(character, *scene.overlay), m_sheet)
                                   : Shared<Mask>());
    m_overlayUnpainted = scene.overlay ? unpaintedValue(*scene.overlay) : 0;
    updateCoverage(character);
    return updateLayers(character, workshop);
}

void GpuSheet::updateCoverage(const Character& character) {
    const std::vector<Coverage> pictures = m_compositor.update(character);
    if (!pictures.empty() && (!m_coverage || m_coverage->arraySize() < std::ssize(pictures))) {
        m_coverage = m_device.newTexture(QRhiTexture::RGBA8, pictures.front().size(), {},
                                         int(pictures.size()));
    }
    for (int slice = 0; slice < std::ssize(pictures); ++slice) {
        const std::span texels = pictures[slice].texels();
        m_device.updates().uploadTexture(
            m_coverage.get(),
            QRhiTextureUploadEntry(slice, 0, {texels.data(), int(texels.size_bytes())}));
    }
}

bool GpuSheet::updateLayers(const Character& character, Workshop& workshop) {
    std::array<Shared<SlopeMap>, mostLayers> maps;
    QSize size(0, 0);
    for (std::size_t index = 0; index < character.layers.size(); ++index) {
        maps[index] = pictureOn(character.layers[index].slopes, m_sheet);
        size = maps[index] ? size.expandedTo(maps[index]->size()) : size;
    }
    const bool isRemade = !size.isEmpty() && (!m_slopes || m_slopes->pixelSize() != size ||
                                              m_slopes->arraySize() < std::ssize(character.layers));
    if (isRemade) {
        m_slopes = m_device.newTexture(QRhiTexture::RGBA8, size, QRhiTexture::MipMapped,
                                       int(character.layers.size()));
    }
    bool arrived = false;
    for (std::size_t index = 0; index < mostLayers; ++index) {
        Layer& layer = m_layers[index];
        const Shared<SlopeMap>& slopes = maps[index];
        if (isRemade || !slopes) {
            layer.prepared.forget();
            layer.scale = 0;
        }
        const auto make = [slopes, size](Progress&) {
            return makeDetailMap(slopes->resized(size));
        };
        if (const Shared<DetailMap> map =
                slopes ? layer.prepared.take(workshop, slopes, make) : Shared<DetailMap>()) {
            uploadDetailMap(m_device, *m_slopes, *map, int(index));
            layer.scale = map->scale;
            arrived = true;
        }
    }
    return arrived;
}

std::vector<GpuSheet::ActiveLayer> GpuSheet::activeLayers() const {
    std::vector<ActiveLayer> active;
    for (std::size_t index = 0; index < mostLayers; ++index) {
        if (m_compositor.isInUse(firstLayerChannel + index)) {
            active.push_back({index, m_layers[index].scale});
        }
    }
    return active;
}

std::vector<Input> GpuSheet::inputs() const {
    return {m_slopes ? Input{m_slopes.get(), Sampling::Mipmapped} : m_device.blankArray(),
            m_coverage ? Input{m_coverage.get(), Sampling::Linear} : m_device.blankArray(),
            m_gloss.input(m_device, unpaintedValue(SkinMap::Gloss)),
            m_scattering.input(m_device, unpaintedValue(SkinMap::Scattering)),
            m_overlay.input(m_device, m_overlayUnpainted)};
}

} // namespace furrow
