// Keeps a layer's relief on one tile as a detail map, and follows edits to it.
#pragma once

#include "model/authoring/relief/detail_map.h"
#include "model/authoring/relief/layer_relief.h"
#include "model/base/core/progress.h"

namespace furrow {

class LayerDetail {
public:
    /// See LayerRelief.
    LayerDetail(const WrinkleLayer& layer, Tile tile, int side, const Shared<TileChart>& chart,
                Progress& progress);

    const DetailMap& map() const { return m_map; }

    /// Takes on the creases and painted maps of `layer`, and returns the areas of the finest level
    /// that have changed. Does and returns nothing if that is too much work for one frame.
    std::optional<std::vector<QRect>> follow(const WrinkleLayer& layer);

private:
    void encode(std::span<const QPoint> blocks, Progress& progress);

    LayerRelief m_relief;
    DetailMap m_map;
    SlopeMoments m_blockMeans; ///< from which the levels coarser than a block are made
};

/// A byte b of a tint adds d × |d| to the linear albedo, where d is (b - 128) / 127.
inline float tintFromByte(float byte) {
    const float root = (byte - 128) / 127;
    return root * std::abs(root);
}

inline float byteOfTint(float added) {
    return 128 + 127 * std::copysign(std::sqrt(saturate(std::abs(added))), added);
}

/// A layer's colour map as the tints of an RGBA8888 picture, and its occlusion map as alpha.
QImage encodeTints(const WrinkleLayer& layer, Tile tile, QSize size);
DetailMap withMipLevels(const QImage& tints);
/// Empty if the layer has neither map on the tile.
QSize tintSize(const WrinkleLayer& layer, Tile tile);

} // namespace furrow
