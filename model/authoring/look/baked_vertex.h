// What the occlusion bake finds at a vertex.
#pragma once

#include <QVector3D>

namespace furrow {

struct BakedVertex {
    /// The mean open direction in the vertex's tangent frame, so that it follows any pose.
    QVector3D bentNormal{0, 0, 1};
    float ambientOcclusion = 1; ///< the cosine-weighted share of the sky that it sees
    float thickness = 100;      ///< in millimetres, to the far side
};

} // namespace furrow
