// Skin weights for bones that sit on the skin, from distances alone.
#pragma once

#include "model/base/mesh/membrane.h"
#include "model/character/stored/character.h"

namespace furrow {

/// Straight-line distances that go the long way round an opening, so that one lip is far from the
/// other.
class SkinDistances {
public:
    explicit SkinDistances(const Character& character);

    /// From a point at or near the vertex `anchor`, to each vertex. Huge where no skin leads.
    std::vector<float> from(QVector3D point, Index anchor) const;
    bool isSkin(std::size_t vertex) const { return !m_neighbours[vertex].empty(); }

private:
    const Mesh& m_mesh;
    Neighbours m_neighbours;
};

struct MarkerSeat {
    Index bone = 0;
    QVector3D point; ///< on the skin
    Index anchor = 0;
};

/// Each vertex follows its four nearest markers, by the weights of Franke and Nielson's "Smooth
/// Interpolation of Large Sets of Scattered Data". Far from them it keeps the weights that it had,
/// or else follows `head`. Lashes follow their lids, and the lower teeth the chin.
std::vector<Influence> markerInfluences(const Character& character,
                                        std::span<const MarkerSeat> seats, Index head);

} // namespace furrow
