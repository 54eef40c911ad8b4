#include "render/character/gpu_maps.h"

#include "model/authoring/wrinkles/map_loading.h"

namespace furrow {
namespace {

/// Colour and specular maps are one level; the GPU makes the rest.
DetailMap prepareMap(const ImageFile& image, MapKind kind, GreenAxis greenAxis) {
    switch (kind) {
    case MapKind::Normal:
        return makeDetailMap(slopesFromNormalMap(image, greenAxis));
    case MapKind::Bump:
        return makeDetailMap(slopesFromBumpMap(image));
    case MapKind::Albedo:
        return {{srgbPixels(image)}};
    case MapKind::Specular:
        break;
    }
    return {{image.pixels.convertToFormat(QImage::Format_RGBA8888)}};
}

} // namespace

void uploadDetailMap(Device& device, QRhiTexture& texture, const DetailMap& map, int slice) {
    std::vector<QRhiTextureUploadEntry> levels;
    levels.reserve(map.levels.size());
    for (const QImage& level : map.levels) {
        levels.emplace_back(slice, int(levels.size()),
                            QRhiTextureSubresourceUploadDescription(level));
    }
    QRhiTextureUploadDescription upload;
    upload.setEntries(levels.begin(), levels.end());
    device.updates().uploadTexture(&texture, upload);
}

GpuMaps::Key GpuMaps::keyOf(const Part& part, const Patch& patch, MapKind kind) {
    return {part.texture(kind).imageFor(patch.tile).get(), kind,
            kind == MapKind::Normal ? part.greenAxis : GreenAxis::Up};
}

bool GpuMaps::load(Entry& entry, JobQueue& jobs, const std::function<DetailMap()>& make) {
    const Shared<DetailMap> map =
        entry.prepared.take(jobs, true, [make](Progress&) { return make(); });
    if (!map) {
        return false;
    }
    const bool needsMips = map->levels.size() == 1;
    QRhiTexture::Flags flags = QRhiTexture::MipMapped;
    flags.setFlag(QRhiTexture::UsedWithGenerateMips, needsMips);

    entry.texture = m_device.newTexture(QRhiTexture::RGBA8, map->levels.front().size(), flags);
    entry.scale = map->scale;
    entry.mean = needsMips ? QVector4D() : imageValues(map->levels.back()).at(0, 0);
    uploadDetailMap(m_device, *entry.texture, *map);
    if (needsMips) {
        m_device.updates().generateMips(entry.texture.get());
    }
    return true;
}

bool GpuMaps::update(const Character& character, JobQueue& jobs) {
    bool arrived = false;
    for (const auto& term : mapKinds) {
        const MapKind kind = term.value;
        for (const Patch& patch : character.surface->patches()) {
            const Part& part = character.parts[patch.part];
            if (const Shared<ImageFile> image = part.texture(kind).imageFor(patch.tile)) {
                Entry& entry = m_entries[keyOf(part, patch, kind)];
                entry.image = image;
                entry.isUsed = true;
                const auto make = [image, kind, green = part.greenAxis] {
                    return prepareMap(*image, kind, green);
                };
                arrived |= load(entry, jobs, make);
            }
        }
    }
    for (auto entry = m_entries.begin(); entry != m_entries.end();) {
        entry =
            std::exchange(entry->second.isUsed, false) ? std::next(entry) : m_entries.erase(entry);
    }
    return load(m_microstructure, jobs, [] { return makeDetailMap(furrow::microstructure()); }) ||
           arrived;
}

MapInput GpuMaps::standIn(MapKind kind) const {
    if (kind == MapKind::Albedo) {
        return {m_device.plain(qRgb(255, 255, 255))};
    }
    return {m_device.plain(qRgb(128, 128, 0))}; // half specular, and flat relief
}

MapInput GpuMaps::map(const Part& part, const Patch& patch, MapKind kind) const {
    const auto found = m_entries.find(keyOf(part, patch, kind));
    if (found == m_entries.end() || !found->second.texture) {
        return standIn(kind);
    }
    return {{found->second.texture.get(),
             patch.repeats ? Sampling::MipmappedRepeating : Sampling::Mipmapped},
            found->second.scale};
}

MapInput GpuMaps::microstructure() const {
    if (!m_microstructure.texture) {
        return standIn(MapKind::Normal);
    }
    return {{m_microstructure.texture.get(), Sampling::MipmappedRepeating},
            m_microstructure.scale,
            m_microstructure.mean};
}

} // namespace furrow
