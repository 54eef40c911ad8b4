// What a project keeps of its animated texture. All clips share one basis, and so can be blended.
#pragma once

#include "model/base/core/shared.h"
#include "model/base/mesh/tile.h"
#include "model/character/stored/texture_basis.h"

namespace furrow {

struct ColourRegion {
    QRectF area; ///< from 0 to 1, from the top left corner of the texture
    int components = 0;

    bool operator==(const ColourRegion&) const = default;
};

struct AnimatedColour {
    Shared<TextureBasis> basis; ///< null until frames are compressed
    Tile tile;                  ///< that the basis lies on
    std::vector<ColourRegion> regions;

    bool operator==(const AnimatedColour&) const = default;
};

struct ClipColour {
    QString frames; ///< the path of numbered pictures, which stay outside the project
    float framesPerSecond = 30;
    Shared<ChannelStream> weights; ///< null until they are compressed

    bool operator==(const ClipColour&) const = default;
};

} // namespace furrow
