#include "model/anatomy/transfer/source_binding.h"

#include "model/base/core/error.h"
#include "model/base/core/parallel.h"

namespace furrow {
namespace {

/// The normal, a direction in the skin, and the third.
std::array<QVector3D, 3> axesAt(const Surface& surface, SurfacePoint place,
                                std::span<const QVector3D> positions,
                                std::span<const QVector3D> normals) {
    const Triangle at = sourcesOf(surface, place.triangle);
    const QVector3D normal = unit(valueAt(surface, place, normals), {0, 0, 1});
    const QVector3D along =
        unit(reject(positions[at[1]] - positions[at[0]], normal), anyPerpendicular(normal));
    return {normal, along, cross(normal, along)};
}

} // namespace

SourceBinding::SourceBinding(const Character& game, const Character& dense)
    : m_dense(dense.surface), m_caster(*m_dense, m_dense->mesh().positions, m_dense->patches()),
      m_reach(0.02F * game.surface->bounds().radius()), m_ties(game.mesh().positions.size()) {
    std::map<PartRole, std::vector<Patch>> patches;
    for (const Patch& patch : m_dense->patches()) {
        patches[dense.parts[patch.part].role].push_back(patch);
    }
    for (const auto& [role, own] : patches) {
        if (patches.size() > 1) {
            m_byRole.try_emplace(role, *m_dense, m_dense->mesh().positions, own);
        }
    }
    std::vector<PartRole> roles(m_ties.size());
    for (const Patch& patch : game.surface->patches()) {
        for (const SurfaceVertex& vertex : game.surface->verticesOf(patch)) {
            roles[vertex.source] = game.parts[patch.part].role;
        }
    }
    std::atomic<std::size_t> near = 0;
    parallelFor(m_ties.size(), [&](std::size_t vertex) {
        const QVector3D position = game.mesh().positions[vertex];
        const RayHit hit = closest(position, game.surface->restNormals()[vertex], roles[vertex]);
        const auto axes =
            axesAt(*m_dense, hit.place, m_dense->mesh().positions, m_dense->restNormals());
        const QVector3D offset = position - hit.point;
        m_ties[vertex] = {hit.place,
                          {dot(offset, axes[0]), dot(offset, axes[1]), dot(offset, axes[2])}};
        near += hit.distance < m_reach ? 1 : 0;
    });
    if (near < m_ties.size() / 3) {
        throw Error(
            phrase("Most of the character is over %1 mm from this mesh. Export the two at rest, "
                   "in the same place and size.",
                   QString::number(m_reach, 'f', 1)));
    }
}

const RayCaster& SourceBinding::casterFor(PartRole role) const {
    const auto found = m_byRole.find(role);
    return found == m_byRole.end() ? m_caster : found->second;
}

RayHit SourceBinding::closest(QVector3D position, QVector3D normal, PartRole role) const {
    const RayHit any =
        m_caster.nearest(position, Bounds::huge).value_or(RayHit{{}, Bounds::huge, {0, {1, 0, 0}}});
    const float reach = any.distance + m_reach / 2;
    const RayHit alike = casterFor(role).nearest(position, reach).value_or(any);
    return dot(restNormalAt(*m_dense, alike.place), normal) > 0
               ? alike
               : casterFor(role).nearest(position, reach, normal).value_or(alike);
}

std::vector<QVector3D> SourceBinding::follow(std::span<const QVector3D> positions) const {
    const std::vector<QVector3D> normals = m_dense->normalsAt(positions);
    std::vector<QVector3D> followed;
    followed.reserve(m_ties.size());
    for (const auto& [place, offset] : m_ties) {
        const auto axes = axesAt(*m_dense, place, positions, normals);
        followed.push_back(valueAt(*m_dense, place, positions) + axes[0] * offset.x() +
                           axes[1] * offset.y() + axes[2] * offset.z());
    }
    return followed;
}

SurfacePoint SourceBinding::across(QVector3D position, QVector3D normal) const {
    const float overlap = m_reach / 1000;
    std::optional<RayHit> best;
    for (const float sense : {1.0F, -1.0F}) {
        const std::optional<RayHit> hit =
            casterFor(PartRole::Skin).cast({position - normal * (sense * overlap), normal * sense});
        if (hit && hit->distance < (best ? best->distance : m_reach / 2) &&
            dot(restNormalAt(*m_dense, hit->place), normal) > 0.3F) {
            best = hit;
        }
    }
    return best ? best->place : closest(position, normal, PartRole::Skin).place;
}

} // namespace furrow
