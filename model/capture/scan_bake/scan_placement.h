// Where the neutral scan lies on the artist's mesh.
#pragma once

#include <QMatrix4x4>

namespace furrow {

struct ScanPlacement {
    QMatrix4x4 meshFromScan; ///< turns, moves and scales evenly
    float gap = 0;           ///< the median distance between the two over the face, in millimetres
};

} // namespace furrow
