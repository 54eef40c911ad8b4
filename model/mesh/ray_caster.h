// Finds where rays meet the surface.
#pragma once

#include "model/mesh/surface.h"

#include <optional>

struct RTCSceneTy;

namespace furrow {

struct Ray {
    QVector3D origin;
    QVector3D direction; ///< of unit length
};

struct RayHit {
    QVector3D point;
    float distance = 0;
    Index triangle = 0; ///< of the surface
    QVector3D weights;  ///< of its corners
};

/// Casting is safe from several threads at once.
class RayCaster {
public:
    /// `positions` are the mesh's vertices in any pose. Only the given patches can be hit.
    RayCaster(const Surface& surface, std::span<const QVector3D> positions,
              std::span<const Patch> patches);

    std::optional<RayHit> cast(const Ray& ray) const;
    bool isBlocked(const Ray& ray) const;

private:
    std::shared_ptr<RTCSceneTy> m_scene;
    std::vector<Index> m_surfaceTriangles;
};

} // namespace furrow
