// Finds where on a face a cloud of markers sits.
#pragma once

#include "model/base/core/progress.h"
#include "model/base/mesh/ray_caster.h"
#include "model/character/stored/character.h"

namespace furrow {

/// The skin that a marker could be stuck on: what faces into the head is passed over.
class OuterSkin {
public:
    explicit OuterSkin(const Character& character);

    std::optional<RayHit> nearest(QVector3D point, float reach) const;

    /// The rigid motion that lays the points on the face, whichever axis is up for them and
    /// whichever way they face. It is iterated closest points, from many starts.
    QMatrix4x4 layOn(std::span<const QVector3D> points, Progress& progress) const;

private:
    struct Trial {
        QMatrix4x4 motion;
        float cost = 0;
    };
    Trial settle(std::span<const QVector3D> points, const QMatrix4x4& start, int rounds) const;

    Shared<Surface> m_surface;
    RayCaster m_caster;
    QVector3D m_inside;
    QVector3D m_face; ///< the middle of its box
};

} // namespace furrow
