#include "model/rigging/markers/marker_weights.h"

#include "model/anatomy/face/face_frame.h"
#include "model/anatomy/transfer/followers.h"
#include "model/base/core/median.h"
#include "model/base/core/parallel.h"
#include "model/base/mesh/ray_caster.h"

namespace furrow {
namespace {

constexpr std::size_t markersOnVertex = 4;
constexpr Index theHead = std::numeric_limits<Index>::max();

/// A bone, or theHead, with a distance and later a weight.
using Claim = std::pair<float, Index>;
using Claims = std::vector<Claim>;

/// The head stands in as one more marker, which comes nearer as the real ones fall behind.
Claims weightsFrom(Claims claims, float reach) {
    const float nearest = std::ranges::min(claims).first;
    if (nearest >= 2 * reach) {
        return {{1.0F, theHead}};
    }
    claims.emplace_back(2 * (2 * reach - nearest), theHead);
    claims.resize(std::max(claims.size(), markersOnVertex + 1), {Bounds::huge, theHead});
    std::ranges::partial_sort(claims, claims.begin() + markersOnVertex + 1);
    const float cutoff = 1 / (claims[markersOnVertex].first + 0.01F);
    claims.resize(markersOnVertex);
    float total = 0;
    for (Claim& claim : claims) {
        claim.first = std::pow(1 / (claim.first + 0.01F) - cutoff + 1e-12F, 1.3F);
        total += claim.first;
    }
    for (Claim& claim : claims) {
        claim.first /= total;
    }
    return claims;
}

float usualSpacing(std::span<const MarkerSeat> seats) {
    std::vector<float> nearest(seats.size(), Bounds::huge);
    for (std::size_t a = 0; a < seats.size(); ++a) {
        for (std::size_t b = 0; b < seats.size(); ++b) {
            nearest[a] =
                a == b ? nearest[a] : std::min(nearest[a], length(seats[a].point - seats[b].point));
        }
    }
    return medianOf(nearest);
}

void carryFollowers(const Character& character, const SkinDistances& skin,
                    std::vector<Claims>& weights) {
    const std::vector<QVector3D>& rest = character.mesh().positions;
    const FaceFrame face(character);
    std::vector<bool> isSkin(rest.size());
    std::vector<QVector3D> lifts(rest.size());
    std::pair<float, Index> chin{Bounds::huge, 0};
    for (Index vertex = 0; vertex < rest.size(); ++vertex) {
        if (skin.isSkin(vertex)) {
            isSkin[vertex] = true;
            lifts[vertex] = {0, 1, 0};
            chin = std::min(chin,
                            {length(face.localOf(rest[vertex]) - QVector3D(0, -104, 30)), vertex});
        }
    }
    moveFollowers(character, isSkin, lifts); // which shows how much each follows
    const RayCaster caster(*character.surface, rest, character.skinPatches());
    for (const Patch& patch : character.surface->patches()) {
        for (const SurfaceVertex& vertex : character.surface->verticesOf(patch)) {
            const float share = saturate(lifts[vertex.source].y());
            if (isSkin[vertex.source] || share < 0.01F) {
                continue;
            }
            const auto hit = character.parts[patch.part].role == PartRole::Teeth
                                 ? std::nullopt
                                 : caster.nearest(rest[vertex.source], 30);
            Claims& own = weights[vertex.source];
            own =
                weights[hit ? sourcesOf(*character.surface, hit->place.triangle)[0] : chin.second];
            for (Claim& claim : own) {
                claim.first *= share;
            }
            own.emplace_back(1 - share, theHead);
        }
    }
}

void appendInfluences(std::vector<Influence>& influences, Index vertex, const Claims& claims,
                      std::span<const Influence> old) {
    std::map<Index, float> byBone;
    for (const auto& [weight, bone] : claims) {
        if (bone != theHead) {
            byBone[bone] += weight;
            continue;
        }
        for (const Influence& kept : old) {
            byBone[kept.bone] += weight * kept.weight;
        }
    }
    std::vector<std::pair<Index, float>> ranked(byBone.begin(), byBone.end());
    std::erase_if(ranked, [](const auto& one) { return one.second < 1e-4F; });
    std::ranges::stable_sort(ranked, std::greater(), &std::pair<Index, float>::second);
    ranked.resize(std::min(ranked.size(), std::max(markersOnVertex, old.size())));
    float total = 0;
    for (const auto& one : ranked) {
        total += one.second;
    }
    for (const auto& [bone, weight] : ranked) {
        influences.push_back({vertex, bone, weight / total});
    }
}

} // namespace

SkinDistances::SkinDistances(const Character& character)
    : m_mesh(character.mesh()), m_neighbours(neighboursIn(m_mesh, character.skinParts())) {}

std::vector<float> SkinDistances::from(QVector3D point, Index anchor) const {
    constexpr float detour = 1.45F; // of a path along the edges of quads, at most
    std::vector<bool> isAnchor(m_neighbours.size());
    isAnchor[anchor] = true;
    const std::vector<NearestKnown> walks =
        nearestAlongEdges(m_neighbours, m_mesh.positions, isAnchor);
    const float slack = length(m_mesh.positions[anchor] - point);
    std::vector<float> distances(walks.size());
    for (std::size_t vertex = 0; vertex < walks.size(); ++vertex) {
        distances[vertex] = std::max(length(m_mesh.positions[vertex] - point),
                                     walks[vertex].distance / detour - slack);
    }
    return distances;
}

std::vector<Influence> markerInfluences(const Character& character,
                                        std::span<const MarkerSeat> seats, Index head) {
    const Mesh& mesh = character.mesh();
    const SkinDistances skin(character);
    std::vector<std::vector<float>> distances(seats.size());
    parallelFor(seats.size(), [&](std::size_t seat) {
        distances[seat] = skin.from(seats[seat].point, seats[seat].anchor);
    });
    const float reach = std::clamp(2 * usualSpacing(seats), 25.0F, 80.0F);
    std::vector<Claims> weights(mesh.positions.size());
    parallelFor(weights.size(), [&](std::size_t vertex) {
        Claims claims(seats.size());
        for (std::size_t seat = 0; seat < seats.size(); ++seat) {
            claims[seat] = {distances[seat][vertex], seats[seat].bone};
        }
        weights[vertex] = weightsFrom(std::move(claims), reach);
    });
    carryFollowers(character, skin, weights);
    std::vector<Influence> influences;
    for (Index vertex = 0; vertex < weights.size(); ++vertex) {
        const std::span<const Influence> old(
            std::ranges::equal_range(mesh.influences, vertex, {}, &Influence::vertex));
        const Influence whole{vertex, head, 1};
        appendInfluences(influences, vertex, weights[vertex],
                         old.empty() ? std::span(&whole, 1) : old);
    }
    return influences;
}

} // namespace furrow
