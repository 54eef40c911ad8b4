// Spreads values from some of a mesh's vertices over the rest, along its edges.
#pragma once

#include "model/base/mesh/mesh.h"

namespace furrow {

/// For each vertex, those that an edge joins it to.
using Neighbours = std::vector<std::vector<Index>>;

/// Of the polygons whose part `takes` is true for.
Neighbours neighboursIn(const Mesh& mesh, const std::vector<bool>& takes);

struct NearestKnown {
    Index vertex = 0;
    float distance = Bounds::huge; ///< stays so if no edges lead to one
};

std::vector<NearestKnown> nearestAlongEdges(const Neighbours& neighbours,
                                            std::span<const QVector3D> positions,
                                            const std::vector<bool>& known);

/// Each value becomes the mean of itself and its neighbours, so many times.
std::vector<float> averagedAlongEdges(const Neighbours& neighbours, std::vector<float> values,
                                      int rounds);

/// Replaces the values that are not known by the smoothest that meet the known. With a `loyalty`
/// above zero, in 1/mm, they also stay near what they were.
void fillOverMesh(const Neighbours& neighbours, std::span<const QVector3D> positions,
                  const std::vector<bool>& known, float loyalty, std::vector<QVector3D>& values);

} // namespace furrow
