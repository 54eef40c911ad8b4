// Where each place of one scan lies on another.
#pragma once

#include "model/base/core/raster.h"

#include <QVector2D>

namespace furrow {

/// A grid that is read with bilinear filtering, and so serves maps of any size.
struct Flow {
    /// X and Y: what to add to a place on the target to reach the source. Z: the confidence.
    Raster<QVector3D> nodes;

    QVector2D sourceOf(QVector2D place) const { return place + at(place).toVector2D(); }
    /// From 0 where the flow is only filled in to 1 where the skin's detail agrees well.
    float confidenceAt(QVector2D place) const { return at(place).z(); }

    /// Carries on the slope beyond the outermost nodes, so that the picture's rim is right too.
    QVector3D at(QVector2D place) const {
        const auto split = [](float along, int count) {
            const float position = saturate(along) * float(count) - 0.5F;
            const int first = std::clamp(int(position), 0, count - 2);
            return std::pair(first, position - float(first));
        };
        const auto [x, across] = split(place.x(), nodes.width());
        const auto [y, down] = split(place.y(), nodes.height());
        QVector3D value = mix(mix(nodes.at(x, y), nodes.at(x + 1, y), across),
                              mix(nodes.at(x, y + 1), nodes.at(x + 1, y + 1), across), down);
        value.setZ(saturate(value.z()));
        return value;
    }

    bool operator==(const Flow&) const = default;
};

/// Below this, a place's flow is not to be built on.
inline constexpr float trustedConfidence = 0.3F;

/// Where the centre of a texel lies, from 0 to 1.
inline QVector2D placeOf(int x, int y, QSize size) {
    return {texelCentre(x, size.width()), texelCentre(y, size.height())};
}

inline QVector2D extentOf(QSize size) {
    return {float(size.width()), float(size.height())};
}

inline bool isInside(QVector2D place) {
    return place.x() >= 0 && place.x() <= 1 && place.y() >= 0 && place.y() <= 1;
}

} // namespace furrow
