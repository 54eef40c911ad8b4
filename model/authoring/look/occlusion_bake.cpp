#include "model/authoring/look/occlusion_bake.h"

#include "model/base/core/parallel.h"
#include "model/base/core/random.h"
#include "model/base/mesh/ray_caster.h"
#include "model/character/rig/deform.h"
#include "model/character/rig/posed_rig.h"

#include <numeric>

namespace furrow {
namespace {

constexpr int skyRays = 64;
constexpr int thicknessRays = 8;
constexpr float leastGap = 4; ///< in millimetres, behind something thin, for light to get there
constexpr float rayOffset = 0.05F; ///< in millimetres, clear of the vertex's own faces

struct Sky {
    float ambientOcclusion = 0;
    QVector3D direction; ///< at rest
};

class PosedBake {
public:
    PosedBake(const Character& character, const Pose& pose, RayCaster::Use use)
        : m_surface(*character.surface), m_positions(PosedRig(character, pose).positions()),
          m_normals(m_surface.normalsAt(m_positions)),
          m_caster(m_surface, m_positions, character.solidPatches(), use) {}

    Sky skyAt(Index vertex) const {
        const QVector3D normal = m_normals[vertex];
        Sky sky;
        for (int ray = 0; ray < skyRays; ++ray) {
            const QVector3D direction = hemisphereRay(normal, ray, skyRays, 1);
            if (!m_caster.isBlocked({m_positions[vertex] + normal * rayOffset, direction})) {
                sky.ambientOcclusion += 1.0F / skyRays;
                sky.direction += direction;
            }
        }
        sky.direction = QQuaternion::rotationTo(normal, m_surface.restNormals()[vertex])
                            .rotatedVector(unit(sky.direction, normal));
        return sky;
    }

    /// A harmonic mean, since the short ways through carry most of the light.
    float thicknessAt(Index vertex) const {
        float sum = 0;
        for (int ray = 0; ray < thicknessRays; ++ray) {
            const QVector3D direction = hemisphereRay(-m_normals[vertex], ray, thicknessRays, 0.6F);
            const std::optional<RayHit> hit =
                m_caster.cast({m_positions[vertex] - m_normals[vertex] * rayOffset, direction});
            // Light must be able to reach the far side: lips and lids lie against something.
            const auto beyond =
                hit ? m_caster.cast({hit->point + direction * rayOffset, direction}) : std::nullopt;
            const bool isLit = hit && (!beyond || beyond->distance > leastGap);
            sum += 1 / (isLit ? std::clamp(hit->distance, 1.0F, BakedVertex().thickness)
                              : BakedVertex().thickness);
        }
        return thicknessRays / sum;
    }

private:
    const Surface& m_surface;
    std::vector<QVector3D> m_positions;
    std::vector<QVector3D> m_normals;
    RayCaster m_caster;
};

/// Where to look again at each hidden vertex: in the shape that moves it most, and in the shape
/// that moves most of all, which on a face opens the jaw.
std::map<std::size_t, std::vector<Index>> secondLooks(const Character& character,
                                                      const std::vector<Sky>& skies,
                                                      const std::vector<bool>& isTraced) {
    constexpr float hidden = 0.5F;
    constexpr float leastMove = 2;
    std::vector<std::pair<float, std::size_t>> farthest(skies.size());
    std::pair<float, std::size_t> largest;
    for (std::size_t shape = 0; shape < character.shapes.size(); ++shape) {
        float total = 0;
        for (const VertexOffset& moved : *character.shapes[shape].offsets) {
            farthest[moved.vertex] =
                std::max(farthest[moved.vertex], {length(moved.offset), shape});
            total += length(moved.offset);
        }
        largest = std::max(largest, {total, shape});
    }
    std::map<std::size_t, std::vector<Index>> looks;
    for (Index vertex = 0; vertex < skies.size() && largest.first > 0; ++vertex) {
        if (skies[vertex].ambientOcclusion < hidden && isTraced[vertex]) {
            looks[largest.second].push_back(vertex);
            if (farthest[vertex].first > leastMove && farthest[vertex].second != largest.second) {
                looks[farthest[vertex].second].push_back(vertex);
            }
        }
    }
    return looks;
}

/// Averages each vertex with its polygons' others, which hides the steps between ray counts.
void smooth(const Mesh& mesh, std::vector<Sky>& skies) {
    std::vector<Sky> sums(skies.size());
    std::vector<float> counts(skies.size());
    for (const Polygon& polygon : mesh.polygons) {
        for (const Corner& corner : mesh.cornersOf(polygon)) {
            for (const Corner& other : mesh.cornersOf(polygon)) {
                sums[corner.vertex].ambientOcclusion += skies[other.vertex].ambientOcclusion;
                sums[corner.vertex].direction += skies[other.vertex].direction;
                ++counts[corner.vertex];
            }
        }
    }
    for (std::size_t vertex = 0; vertex < skies.size(); ++vertex) {
        skies[vertex] = {sums[vertex].ambientOcclusion / std::max(counts[vertex], 1.0F),
                         unit(sums[vertex].direction)};
    }
}

} // namespace

std::vector<float> mouthAmbientOcclusion(const Character& character, const Patch& teeth) {
    constexpr float fallOff = 17; // millimetres
    const Surface& surface = *character.surface;
    const auto forwardOf = [&](const SurfaceVertex& vertex) {
        return surface.mesh().positions[vertex.source].z();
    };
    float front = -Bounds::huge;
    for (const Patch& patch : character.visiblePatches(PartRole::Teeth)) {
        for (const SurfaceVertex& vertex : surface.verticesOf(patch)) {
            front = std::max(front, forwardOf(vertex));
        }
    }
    std::vector<float> ambientOcclusion;
    for (const SurfaceVertex& vertex : surface.verticesOf(teeth)) {
        ambientOcclusion.push_back(std::exp((forwardOf(vertex) - front) / fallOff));
    }
    return ambientOcclusion;
}

std::vector<BakedVertex> bakeOcclusion(const Character& character, Progress& progress) {
    const std::size_t count = character.mesh().positions.size();
    std::vector<Sky> skies(count);
    std::vector<float> thickness(count, BakedVertex().thickness);
    std::vector<bool> isTraced(count);
    for (const Patch& patch : character.surface->patches()) {
        for (const SurfaceVertex& vertex : character.surface->verticesOf(patch)) {
            isTraced[vertex.source] =
                isTraced[vertex.source] || character.parts[patch.part].role != PartRole::Teeth;
        }
    }
    const PosedBake rest(character, {}, RayCaster::Use::Heavy);
    parallelFor(count, [&](std::size_t vertex) {
        progress.report(0.7 * double(vertex) / double(count));
        if (isTraced[vertex]) {
            skies[vertex] = rest.skyAt(Index(vertex));
            thickness[vertex] = rest.thicknessAt(Index(vertex));
        }
    });
    for (const auto& look : secondLooks(character, skies, isTraced)) {
        // Most shapes are looked at for so few vertices that building the tree is the larger cost.
        const bool isBrief = look.second.size() * skyRays < count;
        const PosedBake posed(character, {{{character.shapes[look.first].id, 1.0F}}},
                              isBrief ? RayCaster::Use::Light : RayCaster::Use::Heavy);
        parallelFor(look.second.size(), [&](std::size_t index) {
            progress.report(0.7);
            const Index vertex = look.second[index];
            skies[vertex] =
                std::ranges::max(skies[vertex], posed.skyAt(vertex), {}, &Sky::ambientOcclusion);
        });
    }
    smooth(character.mesh(), skies);

    std::vector<BakedVertex> baked;
    for (const SurfaceVertex& vertex : character.surface->vertices()) {
        const Sky& sky = skies[vertex.source];
        const QVector3D normal = character.surface->restNormals()[vertex.source];
        // At a hard edge, the tangent lies in the plane of another normal than this smooth one.
        const QVector3D tangent = unit(reject(vertex.tangent.toVector3D(), normal));
        const QVector3D bitangent = cross(normal, tangent) * vertex.tangent.w();
        baked.push_back({unit({dot(sky.direction, tangent), dot(sky.direction, bitangent),
                               dot(sky.direction, normal)},
                              {0, 0, 1}),
                         sky.ambientOcclusion, thickness[vertex.source]});
    }
    for (const Patch& teeth : character.visiblePatches(PartRole::Teeth)) {
        Index vertex = teeth.firstVertex;
        for (const float ambientOcclusion : mouthAmbientOcclusion(character, teeth)) {
            baked[vertex++] = {{0, 0, 1}, ambientOcclusion};
        }
    }
    return baked;
}

} // namespace furrow
