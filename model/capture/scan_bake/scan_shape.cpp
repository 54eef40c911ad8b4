#include "model/capture/scan_bake/scan_shape.h"

#include "model/anatomy/transfer/followers.h"

namespace furrow {
namespace {

struct Sightings {
    std::vector<QVector3D> offsets;
    std::vector<bool> isKnown;
};

Sightings sightingsOf(const MeshBinding& binding, const MatchedScan& expression) {
    Sightings found{std::vector<QVector3D>(binding.places.size()),
                    std::vector<bool>(binding.places.size())};
    for (std::size_t vertex = 0; vertex < binding.places.size(); ++vertex) {
        if (!binding.isSeen[vertex]) {
            continue;
        }
        const QVector2D place = *binding.places[vertex];
        const std::optional<QVector3D> from = binding.neutral->positionAt(place);
        const std::optional<QVector3D> to =
            expression.scan->positionAt(expression.flow->sourceOf(place));
        if (from && to && expression.flow->confidenceAt(place) >= trustedConfidence) {
            found.offsets[vertex] =
                expression.meshFromScan.map(*to) - binding.placement.meshFromScan.map(*from);
            found.isKnown[vertex] = true;
        }
    }
    return found;
}

/// Forgets both ends of each edge that skin could not stretch or shear so far: one of them has gone
/// with the wrong lip, or has landed on the teeth.
void dropTorn(Sightings& found, const MeshBinding& binding) {
    const std::vector<QVector3D>& rest = binding.character.mesh().positions;
    const std::vector<bool> wasKnown = found.isKnown;
    for (Index vertex = 0; vertex < rest.size(); ++vertex) {
        for (const Index next : binding.skin[vertex]) {
            const float allowed = 2 * length(rest[next] - rest[vertex]) + 0.5F;
            if (wasKnown[vertex] && wasKnown[next] &&
                length(found.offsets[next] - found.offsets[vertex]) > allowed) {
                found.isKnown[vertex] = false;
            }
        }
    }
}

/// Forgets small groups that no other known vertex vouches for.
void dropStrays(Sightings& found, const Neighbours& skin) {
    const auto smallest = std::size_t(std::ranges::count(found.isKnown, true) / 100);
    std::vector<bool> isVisited(skin.size());
    for (Index start = 0; start < skin.size(); ++start) {
        if (!found.isKnown[start] || isVisited[start]) {
            continue;
        }
        std::vector<Index> group{start};
        isVisited[start] = true;
        for (std::size_t done = 0; done < group.size(); ++done) {
            for (const Index next : skin[group[done]]) {
                if (found.isKnown[next] && !isVisited[next]) {
                    isVisited[next] = true;
                    group.push_back(next);
                }
            }
        }
        for (const Index vertex : group) {
            found.isKnown[vertex] = group.size() >= smallest;
        }
    }
}

} // namespace

std::vector<QVector3D> expressionPositions(const MeshBinding& binding,
                                           const MatchedScan& expression) {
    const std::vector<QVector3D>& rest = binding.character.mesh().positions;
    Sightings found = sightingsOf(binding, expression);
    dropTorn(found, binding);
    dropStrays(found, binding.skin);

    // Hidden skin starts from the nearest seen skin along the mesh, so that the inside of each lip
    // goes with its own outside. Far from the scan the mesh stays, or the shoulders would move.
    const std::vector<NearestKnown> nearest = nearestAlongEdges(binding.skin, rest, found.isKnown);
    std::vector<bool> isHeld = found.isKnown;
    for (std::size_t vertex = 0; vertex < rest.size(); ++vertex) {
        const float share = smoothstep(90, 30, nearest[vertex].distance); // millimetres
        found.offsets[vertex] = found.offsets[nearest[vertex].vertex] * share;
        isHeld[vertex] = isHeld[vertex] || share == 0;
    }
    constexpr float loyalty = 0.1F;
    fillOverMesh(binding.skin, rest, isHeld, loyalty, found.offsets);
    moveFollowers(binding.character, found.isKnown, found.offsets);

    std::vector<QVector3D> moved(rest.size());
    std::ranges::transform(rest, found.offsets, moved.begin(), std::plus());
    return moved;
}

} // namespace furrow
