// The differential shape term of the energy, and the solver that balances it with the sightings.
#pragma once

#include "model/anatomy/alignment/sightings.h"
#include "model/base/mesh/triangulate.h"

namespace furrow {

struct SkinEdge {
    Index a = 0;
    Index b = 0;
    float weight = 1; ///< more for a short edge, which the same stretch changes less
    bool isOnBorder = false;
};

std::vector<SkinEdge> skinEdgesOf(std::span<const QVector3D> rest,
                                  std::span<const Triangle> triangles);

/// The positions that best meet the sightings and have the `wanted` edges, from a to b. Those may
/// turn as the skin has turned at the sightings' origins. Each vertex needs a little precision in
/// every direction.
std::vector<QVector3D> relaxSkin(std::span<const SkinEdge> edges, std::vector<QVector3D> wanted,
                                 float edgeWeight, const Sightings& sightings);

} // namespace furrow
