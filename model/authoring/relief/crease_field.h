// The height that a set of creases gives each point of the skin.
#pragma once

#include "model/character/stored/crease.h"

namespace furrow {

struct CreaseRelief {
    float height = 0;           ///< in millimetres
    float ambientOcclusion = 1; ///< falls towards 0 in a deep, narrow valley
};

/// Creases are measured in space, so they run on across UV seams and keep their width however the
/// UVs are stretched.
class CreaseField {
public:
    CreaseField() = default;
    explicit CreaseField(std::span<const Crease> creases);

    /// Whether any crease changes skin inside the box.
    bool reaches(const Bounds& box) const;
    /// The points should lie close together: what is near them is found once for all.
    std::vector<CreaseRelief> reliefAt(std::span<const CreasePoint> points) const;

private:
    struct Traced {
        std::vector<CreaseSample> samples;
        Bounds bounds; ///< of all that it changes
        float irregularity = 0;
        float width = 0;
        float row = 0; ///< of its noise
    };

    /// A place on the straight line from one sample to the next.
    struct Foot {
        std::size_t span = 0;
        float share = 0;
        float squaredDistance = Bounds::huge;
    };

    /// The first span of each roughly straight stretch of the crease that reaches into the box.
    static std::vector<std::size_t> passesNear(const Traced& crease, const Bounds& box);
    static Foot nearestFoot(const Traced& crease, std::size_t start, QVector3D point);
    static void addCrease(const Traced& crease, const Foot& foot, const CreasePoint& point,
                          CreaseRelief& relief);

    std::vector<Traced> m_creases;
};

} // namespace furrow
