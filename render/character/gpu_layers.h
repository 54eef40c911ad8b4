// One tile's wrinkle layers on the GPU. Arrays keep the number of samplers the same however many
// layers there are.
#pragma once

#include "model/authoring/relief/layer_detail.h"
#include "render/character/gpu_maps.h"

namespace furrow {

class GpuLayers {
public:
    /// Where a layer is in the arrays.
    struct Place {
        int slice = 0;
        float scale = 0; ///< see DetailMap
        std::optional<int> tintSlice;
    };

    GpuLayers(Device& device, Tile tile) : m_device(device), m_tile(tile) {}

    /// Small edits show in the same frame; anything larger is made in the job queue, and the old
    /// map shows meanwhile. Returns whether something arrived from there.
    /// Only the `zoned` layers are kept.
    bool update(const Character& character, const std::vector<std::size_t>& zoned, JobQueue& jobs);

    /// Nothing if the layer has nothing on this tile, or is not ready.
    std::optional<Place> placeOf(std::size_t layer) const;
    Input details() const;
    Input tints() const;

private:
    /// What a layer's detail cannot follow block by block.
    struct Basis {
        Shared<SlopeMap> slopes;
        const TileChart* chart = nullptr;
        int side = 0;
        int attempt = 0;

        bool operator==(const Basis&) const = default;
    };
    using TintKey = std::tuple<Shared<ColourMap>, Shared<Mask>, Shared<Mask>, QSize, int>;
    struct Slot {
        Derived<Basis, LayerDetail> made;
        std::optional<LayerDetail> detail;
        std::optional<Basis> basis; ///< of `detail`
        WrinkleLayer followed;
        int attempt = 0;
        int slice = 0;
        Derived<TintKey, DetailMap> tints;
        std::optional<int> tintSlice;
    };

    std::vector<std::size_t> shownLayers(const Character& character,
                                         std::vector<std::size_t> zoned);
    bool updateDetails(const Character& character, const std::vector<std::size_t>& shown,
                       JobQueue& jobs);
    bool updateDetail(Slot& slot, const WrinkleLayer& layer, int side, JobQueue& jobs);
    void upload(const Slot& slot, std::span<const QRect> areas);
    bool updateTints(const Character& character, const std::vector<std::size_t>& shown,
                     JobQueue& jobs);

    Device& m_device;
    Tile m_tile;
    Character m_seen;
    std::vector<bool> m_mayShow; ///< for each layer of m_seen
    Derived<std::tuple<Shared<Surface>, std::vector<Patch>, int>, TileChart> m_madeChart;
    Shared<TileChart> m_chart;
    std::array<Slot, mostLayers> m_slots;
    Gpu<QRhiTexture> m_details, m_tints;
};

} // namespace furrow
