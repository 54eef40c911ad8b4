#include "render/character/gpu_layers.h"

namespace furrow {

std::vector<std::size_t> GpuLayers::shownLayers(const Character& character,
                                                std::vector<std::size_t> zoned) {
    if (!m_seen.surface.is(character.surface) || m_seen.layers != character.layers ||
        m_seen.parts != character.parts) {
        m_mayShow.clear();
        for (const WrinkleLayer& layer : character.layers) {
            m_mayShow.push_back(mayShowOn(character, layer, m_tile));
        }
    }
    m_seen = character;
    std::erase_if(zoned, [this](std::size_t layer) { return !m_mayShow[layer]; });
    return zoned;
}

void GpuLayers::upload(const Slot& slot, std::span<const QRect> areas) {
    std::vector<QRhiTextureUploadEntry> entries;
    const std::vector<QImage>& levels = slot.detail->map().levels;
    for (int level = 0; level < std::ssize(levels); ++level) {
        // Levels coarser than a block are tiny, and go whole.
        const bool isWhole = (reliefBlockSide >> level) == 0;
        for (const QRect& area : areas.first(isWhole ? 1 : areas.size())) {
            const QRect part =
                isWhole ? levels[level].rect()
                        : QRect(area.topLeft() / (1 << level), area.size() / (1 << level));
            QRhiTextureSubresourceUploadDescription piece(
                part == levels[level].rect() ? levels[level] : levels[level].copy(part));
            piece.setDestinationTopLeft(part.topLeft());
            entries.emplace_back(slot.slice, level, piece);
        }
    }
    QRhiTextureUploadDescription description;
    description.setEntries(entries.begin(), entries.end());
    m_device.updates().uploadTexture(m_details.get(), description);
}

bool GpuLayers::updateDetail(Slot& slot, const WrinkleLayer& layer, int side, JobQueue& jobs) {
    const Shared<TileChart> chart = needsChart(layer, m_tile) ? m_chart : Shared<TileChart>();
    if (needsChart(layer, m_tile) && !chart) {
        return false;
    }
    bool arrived = false;
    // The second round is for edits that turn out to be too large to follow.
    for (int round = 0; round < 2; ++round) {
        const Basis basis{pictureOn(layer.slopes, m_tile), chart.get(), side, slot.attempt};
        const auto make = [layer, tile = m_tile, side, chart](Progress& progress) {
            return LayerDetail(layer, tile, side, chart, progress);
        };
        if (const Shared<LayerDetail> made = slot.made.take(jobs, basis, make)) {
            slot.detail = *made;
            slot.basis = basis;
            slot.followed = {};
            upload(slot, std::array{QRect(0, 0, side, side)});
            arrived = true;
        }
        if (slot.basis != basis || slot.followed == layer) {
            break;
        }
        if (const std::optional<std::vector<QRect>> areas = slot.detail->follow(layer)) {
            slot.followed = layer;
            if (!areas->empty()) {
                upload(slot, *areas);
            }
            break;
        }
        ++slot.attempt;
    }
    return arrived;
}

bool GpuLayers::updateDetails(const Character& character, const std::vector<std::size_t>& shown,
                              JobQueue& jobs) {
    int side = 0;
    bool wantsChart = false;
    for (const std::size_t index : shown) {
        side = std::max(side, naturalSide(character.layers[index], m_tile));
        wantsChart = wantsChart || needsChart(character.layers[index], m_tile);
    }
    if (wantsChart) {
        const auto make = [character, tile = m_tile, side](Progress&) {
            return TileChart(character, tile, side);
        };
        const Shared<TileChart> made =
            m_madeChart.take(jobs, {character.surface, character.skinPatches(m_tile), side}, make);
        m_chart = made || m_madeChart.isPending() ? made : m_chart;
    }
    const bool isRemade = side > 0 && (!m_details || m_details->pixelSize().width() != side ||
                                       m_details->arraySize() < std::ssize(shown));
    if (isRemade) {
        m_details = m_device.newTexture(QRhiTexture::RGBA8, {side, side}, QRhiTexture::MipMapped,
                                        int(shown.size()));
    }
    bool arrived = false;
    for (std::size_t index = 0; index < mostLayers; ++index) {
        Slot& slot = m_slots[index];
        const int slice = int(std::ranges::find(shown, index) - shown.begin());
        if (slice == std::ssize(shown) || (slot.basis && slot.basis->side != side)) {
            slot.made.forget();
            slot.detail.reset();
            slot.basis.reset();
        }
        if ((std::exchange(slot.slice, slice) != slice || isRemade) && slot.detail) {
            upload(slot, std::array{QRect(0, 0, side, side)});
        }
        if (slice < std::ssize(shown)) {
            arrived |= updateDetail(slot, character.layers[index], side, jobs);
        }
    }
    return arrived;
}

bool GpuLayers::updateTints(const Character& character, const std::vector<std::size_t>& shown,
                            JobQueue& jobs) {
    std::vector<std::size_t> tinted;
    QSize size(0, 0);
    for (const std::size_t index : shown) {
        if (const QSize own = tintSize(character.layers[index], m_tile); !own.isEmpty()) {
            tinted.push_back(index);
            size = size.expandedTo(own);
        }
    }
    const bool isRemade = !tinted.empty() && (!m_tints || m_tints->pixelSize() != size ||
                                              m_tints->arraySize() < std::ssize(tinted));
    if (isRemade) {
        m_tints = m_device.newTexture(QRhiTexture::RGBA8, size, QRhiTexture::MipMapped,
                                      int(tinted.size()));
    }
    bool arrived = false;
    for (std::size_t index = 0; index < mostLayers; ++index) {
        Slot& slot = m_slots[index];
        const int slice = int(std::ranges::find(tinted, index) - tinted.begin());
        if (isRemade || slice == std::ssize(tinted)) {
            slot.tints.forget();
            slot.tintSlice.reset();
        }
        if (slice == std::ssize(tinted)) {
            continue;
        }
        const WrinkleLayer& layer = character.layers[index];
        const TintKey key{pictureOn(layer.colours, m_tile),
                          pictureOn(layer.map(LayerMap::Occlusion), m_tile),
                          pictureOn(layer.map(LayerMap::Erased), m_tile), size, slice};
        const auto make = [layer, tile = m_tile, size](Progress&) {
            return withMipLevels(encodeTints(layer, tile, size));
        };
        if (const Shared<DetailMap> map = slot.tints.take(jobs, key, make)) {
            uploadDetailMap(m_device, *m_tints, *map, slice);
            slot.tintSlice = slice;
            arrived = true;
        }
    }
    return arrived;
}

bool GpuLayers::update(const Character& character, const std::vector<std::size_t>& zoned,
                       JobQueue& jobs) {
    const std::vector<std::size_t> shown = shownLayers(character, zoned);
    const bool hasNewDetails = updateDetails(character, shown, jobs);
    return updateTints(character, shown, jobs) || hasNewDetails;
}

std::optional<GpuLayers::Place> GpuLayers::placeOf(std::size_t layer) const {
    const Slot& slot = m_slots[layer];
    return slot.detail ? std::optional(Place{slot.slice, slot.detail->map().scale, slot.tintSlice})
                       : std::nullopt;
}

Input GpuLayers::details() const {
    // Creases are broad and their levels alike, so the nearest one does, at half the cost.
    return m_details ? Input{m_details.get(), Sampling::Mipmapped, false} : m_device.blankArray();
}

Input GpuLayers::tints() const {
    return m_tints ? Input{m_tints.get(), Sampling::Mipmapped} : m_device.blankArray();
}

} // namespace furrow
