// What a texture for an engine holds, and what it costs there.
#pragma once

#include "model/base/core/raster.h"
#include "model/character/stored/catalogue.h"

#include <QVector4D>

namespace furrow {

/// The channels that matter, which choose the block format: BC4, BC5, BC1 or BC3.
enum class Channels { Grey, RedGreen, Rgb, Rgba };

struct TextureLayout {
    QSize size;
    Channels channels = Channels::Rgba;
    bool isColour = false; ///< stored as sRGB, except in EXR
    bool hasMips = true;

    /// The finest first.
    std::vector<QSize> levels() const {
        std::vector<QSize> sizes{size};
        while (hasMips && sizes.back() != QSize(1, 1)) {
            sizes.emplace_back(std::max(sizes.back().width() / 2, 1),
                               std::max(sizes.back().height() / 2, 1));
        }
        return sizes;
    }
};

} // namespace furrow
