// Ties a game mesh to the dense mesh that it stands for.
#pragma once

#include "model/base/mesh/ray_caster.h"
#include "model/character/stored/character.h"

namespace furrow {

/// Both meshes are at rest. A point prefers a part of its own role that faces its own way, so that
/// a lid is not tied to its lashes, nor a lip to the other lip that it touches.
class SourceBinding {
public:
    /// Throws if most of the game mesh lies elsewhere.
    SourceBinding(const Character& game, const Character& dense);

    /// Where the game mesh's vertices go when the dense mesh's are at `positions`. Each follows its
    /// closest point, and keeps its distance from it.
    std::vector<QVector3D> follow(std::span<const QVector3D> positions) const;

    /// The dense surface above or below a point of the game's skin, as a baked map shows it.
    SurfacePoint across(QVector3D position, QVector3D normal) const;

private:
    struct Tie {
        SurfacePoint place;
        QVector3D offset; ///< in the axes of that place
    };

    RayHit closest(QVector3D position, QVector3D normal, PartRole role) const;
    const RayCaster& casterFor(PartRole role) const;

    Shared<Surface> m_dense;
    RayCaster m_caster;
    std::map<PartRole, RayCaster> m_byRole;
    float m_reach;
    std::vector<Tie> m_ties;
};

} // namespace furrow
