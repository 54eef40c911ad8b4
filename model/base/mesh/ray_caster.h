// Finds where rays meet the surface, and its nearest points.
#pragma once

#include "model/base/mesh/surface_point.h"

#include <memory>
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
    SurfacePoint place;
};

/// Queries are safe from several threads at once.
class RayCaster {
public:
    /// How many queries to prepare for. The answers are the same.
    enum class Use : std::uint8_t { Heavy, Light };

    /// `positions` are the mesh's vertices in any pose. Only the given patches can be hit.
    RayCaster(const Surface& surface, std::span<const QVector3D> positions,
              std::span<const Patch> patches, Use use = Use::Heavy);
    /// Hits count triangles as `triangles` does.
    RayCaster(std::vector<QVector3D> positions, std::vector<Triangle> triangles);

    std::optional<RayHit> cast(const Ray& ray) const;
    bool isBlocked(const Ray& ray) const;
    /// Nothing if the surface is further away than `reach`. Triangles that are turned away from
    /// `facing` are passed over.
    std::optional<RayHit> nearest(QVector3D point, float reach, QVector3D facing = {}) const;

private:
    void build(Use use);

    std::vector<QVector3D> m_positions;
    std::vector<Triangle> m_triangles;
    std::vector<Index> m_numbers; ///< what a hit calls each triangle
    std::shared_ptr<RTCSceneTy> m_scene;
};

} // namespace furrow
