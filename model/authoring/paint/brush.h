// A brush, and the dabs that it lays.
#pragma once

#include "model/base/core/vectors.h"

#include <optional>

namespace furrow {

struct Brush {
    float diameter = 20;   ///< in millimetres on the skin
    float hardness = 0.3F; ///< the share of the radius that has full strength
    float flow = 0.5F;     ///< how far one dab takes a texel towards its goal
    float goal = 1;
    float opacity = 1; ///< how far a whole stroke can take it

    /// A dab's strength at a distance from its centre.
    float strengthAt(float distance) const {
        const float radius = diameter / 2;
        return flow * smoothstep(radius, radius * std::min(hardness, 0.99F), distance);
    }
};

struct Dab {
    QVector3D centre; ///< on the posed skin
    Brush brush;
    std::optional<QVector3D> facing; ///< if given, skin turned away from this is left alone

    float strengthAt(QVector3D position, QVector3D normal) const {
        const float squared = (position - centre).lengthSquared();
        if (squared >= square(brush.diameter / 2)) {
            return 0;
        }
        return brush.strengthAt(std::sqrt(squared)) *
               (facing ? smoothstep(-0.05F, 0.2F, dot(normal, *facing)) : 1);
    }
};

} // namespace furrow
