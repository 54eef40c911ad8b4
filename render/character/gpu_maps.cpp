#include "render/character/gpu_maps.h"

#include "model/authoring/wrinkles/map_loading.h"
#include "render/character/part_maps.h"

namespace furrow {
namespace {

/// Kinds that are prepared alike share a picture, as glTF's occlusion, roughness and metal often
/// do.
MapKind preparedAs(MapKind kind) {
    if (kind == MapKind::Emission) {
        return MapKind::Albedo;
    }
    return kind > MapKind::Bump ? MapKind::Specular : kind;
}

/// The full material reads the mesh's own UVs, which are not moved into the unit square.
std::array<QRhiSampler::AddressMode, 2> edgesOf(const Texture& texture, const Patch& patch) {
    constexpr std::array modes{QRhiSampler::Repeat, QRhiSampler::ClampToEdge, QRhiSampler::Mirror};
    const TexturePlacement& placement = texture.use.placement;
    if (!texture.tiles.contains(Texture::everyTile) ||
        (placement.isPlain() && !patch.isShifted && !patch.repeats)) {
        return {QRhiSampler::ClampToEdge, QRhiSampler::ClampToEdge};
    }
    return {modes[std::size_t(placement.wraps[0])], modes[std::size_t(placement.wraps[1])]};
}

/// Colour and the maps of one value are one level; the GPU makes the rest.
DetailMap prepareMap(const ImageFile& image, MapKind kind, GreenAxis greenAxis) {
    switch (preparedAs(kind)) {
    case MapKind::Normal:
        return makeDetailMap(slopesFromNormalMap(image, greenAxis));
    case MapKind::Bump:
        return makeDetailMap(slopesFromBumpMap(image));
    case MapKind::Albedo:
        return {{srgbPixels(image)}};
    default:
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
    return {part.texture(kind).imageFor(patch.tile).get(), preparedAs(kind),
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
    if (preparedAs(kind) == MapKind::Albedo) {
        return {m_device.plain(qRgb(255, 255, 255))};
    }
    return {m_device.plain(qRgb(128, 128, 0))}; // half specular, and flat relief
}

MapInput GpuMaps::map(const Part& part, const Patch& patch, MapKind kind) const {
    const auto found = m_entries.find(keyOf(part, patch, kind));
    if (found == m_entries.end() || !found->second.texture) {
        return standIn(kind);
    }
    Input input{found->second.texture.get(),
                patch.repeats ? Sampling::MipmappedRepeating : Sampling::Mipmapped};
    if (needsFullMaterial(part)) {
        input.edges = edgesOf(part.texture(kind), patch);
    }
    return {input,
            found->second.scale * (kind == MapKind::Normal ? part.finish.normalStrength : 1)};
}

std::vector<Input> GpuMaps::inputs(const Part& part, const Patch& patch,
                                   const std::vector<MapKind>& kinds) const {
    std::vector<Input> found(kinds.size());
    std::ranges::transform(kinds, found.begin(),
                           [&](MapKind kind) { return map(part, patch, kind).input; });
    return found;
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
