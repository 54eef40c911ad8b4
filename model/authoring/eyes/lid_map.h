// What covers an eyeball in the present pose, as seen from its centre.
#pragma once

#include "model/character/surface/eyeball.h"

namespace furrow {

inline constexpr int lidMapSide = 96;

/// The lids and lashes near one eye. Finding them once makes each pose's map cheap.
class Lids {
public:
    Lids(const Character& character, const Eyeball& eye);

    /// The front half of all directions, laid out as the eye map is, as RGBA8888:
    ///   R  the lids, with an edge a millimetre soft
    ///   G  the lids, spread wide, which is their ambient occlusion
    ///   B  the lashes
    QImage map(const EyeFrame& frame, std::span<const PosedVertex> posed) const;

private:
    float m_radius;
    std::vector<Triangle> m_skin, m_lashes;
};

} // namespace furrow
