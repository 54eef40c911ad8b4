#include "model/authoring/generate/skin_survey.h"

#include "model/base/core/parallel.h"
#include "model/base/core/random.h"
#include "model/base/mesh/shells.h"
#include "model/character/rig/deform.h"
#include "model/character/rig/posed_rig.h"

namespace furrow {
namespace {

/// The deviation of the smoothing, in millimetres.
constexpr float smoothingWidth = 3;

/// The eigenvalues of a symmetric 2 × 2 matrix, and the angle of the larger one's vector.
struct Principal {
    Principal(float xx, float xy, float yy)
        : angle(std::atan2(2 * xy, xx - yy) / 2),
          larger((xx + yy) / 2 + std::hypot((xx - yy) / 2, xy)), smaller(xx + yy - larger) {}

    float angle, larger, smaller;
};

/// From the right Cauchy-Green tensor, which a rigid motion leaves alone. A sliver's strain is
/// capped, since it says little about the skin around it.
Strain triangleStrain(const std::array<QVector3D, 2>& rest, const std::array<QVector3D, 2>& posed) {
    constexpr float most = 0.5F;
    const QVector3D x = unit(rest[0]);
    const QVector3D y = unit(reject(rest[1], x));
    const QVector3D alongX = posed[0] / dot(rest[0], x);
    const QVector3D alongY = (posed[1] - alongX * dot(rest[1], x)) / dot(rest[1], y);
    const Principal squared(dot(alongX, alongX), dot(alongX, alongY), dot(alongY, alongY));
    const auto change = [&](float value) {
        return std::clamp(std::sqrt(std::max(value, 0.0F)) - 1, -most, most);
    };
    const float cosine = std::cos(squared.angle);
    const float sine = std::sin(squared.angle);
    return Strain::inDirection(x * cosine + y * sine, change(squared.larger)) +
           Strain::inDirection(y * cosine - x * sine, change(squared.smaller));
}

/// Scales the tensor's two axes, which also turns a slanting squeeze towards the easier one.
Strain throughGrain(const Strain& strain, const SkinGrain& grain, QVector3D normal) {
    const QVector3D across = cross(normal, grain.line);
    const float shear =
        strain.between(across, grain.line) * std::sqrt(grain.pliancy * grain.crossPliancy);
    return Strain::inDirection(across, strain.along(across) * grain.pliancy) +
           Strain::inDirection(grain.line, strain.along(grain.line) * grain.crossPliancy) +
           Strain::inDirection(unit(across + grain.line), shear) +
           Strain::inDirection(unit(across - grain.line), -shear);
}

} // namespace

Squeeze squeezeOf(const Strain& strain, QVector3D normal) {
    const QVector3D x = anyPerpendicular(normal);
    const QVector3D y = cross(normal, x);
    const Principal principal(strain.along(x), strain.between(x, y), strain.along(y));
    return {y * std::cos(principal.angle) - x * std::sin(principal.angle),
            std::max(-principal.smaller, 0.0F)};
}

SkinSurvey::SkinSurvey(Character character, Progress& progress)
    : m_character(std::move(character)), m_face(m_character),
      m_caster(surface(), m_character.mesh().positions, m_character.skinPatches()) {
    findSkin();
    measureExposure(progress);
    findNeighbours();
    m_grain.resize(m_areas.size());
    m_spacings.resize(m_areas.size());
    parallelFor(m_grain.size(), [this](std::size_t vertex) {
        m_grain[vertex] =
            grainAt(m_face, m_character.mesh().positions[vertex], surface().restNormals()[vertex]);
        m_spacings[vertex] = m_grain[vertex].spacing;
    });
}

void SkinSurvey::findSkin() {
    constexpr float eyeballArea = 4000;
    std::vector<std::pair<float, std::vector<Index>>> pieces;
    float largest = 0;
    for (const Shell& shell : shellsOf(surface(), m_character.skinPatches())) {
        float area = 0;
        for (const Index triangle : shell.triangles) {
            area += areaOfTriangle(surface(), triangle);
        }
        pieces.emplace_back(area, shell.triangles);
        largest = std::max(largest, area);
    }
    m_areas.resize(m_character.mesh().positions.size());
    for (const auto& [area, triangles] : pieces) {
        for (std::size_t i = 0;
             area > std::min(2 * eyeballArea, largest / 10) && i < triangles.size(); ++i) {
            if (const float own = areaOfTriangle(surface(), triangles[i]); own > 1e-6F) {
                m_triangles.push_back(triangles[i]);
                for (const Index vertex : sourcesOf(surface(), triangles[i])) {
                    m_areas[vertex] += own / 3;
                }
            }
        }
    }
}

void SkinSurvey::measureExposure(Progress& progress) {
    constexpr int rays = 32;
    const std::vector<QVector3D>& positions = m_character.mesh().positions;
    const RayCaster solid(surface(), positions, m_character.bodyPatches());
    m_exposure.resize(positions.size());
    parallelFor(positions.size(), [&](std::size_t vertex) {
        progress.poll();
        const QVector3D normal = surface().restNormals()[vertex];
        int open = 0;
        for (int ray = 0; m_areas[vertex] > 0 && ray < rays; ++ray) {
            const QVector3D direction = hemisphereRay(normal, ray, rays, 1);
            open += solid.isBlocked({positions[vertex] + normal * 0.1F, direction}) ? 0 : 1;
        }
        m_exposure[vertex] = smoothstep(0.15F, 0.45F, float(open) / rays);
    });
}

void SkinSurvey::findNeighbours() {
    const std::vector<QVector3D>& positions = m_character.mesh().positions;
    std::vector<std::vector<Index>> joined(positions.size());
    for (const Index triangle : m_triangles) {
        const Triangle corners = sourcesOf(surface(), triangle);
        for (std::size_t i = 0; i < 3; ++i) {
            joined[corners[i]].push_back(corners[(i + 1) % 3]);
            joined[corners[i]].push_back(corners[(i + 2) % 3]);
        }
    }
    // Outwards along the edges, so that a lip does not borrow from the one that it touches.
    constexpr std::size_t mostNeighbours = 400;
    m_neighbours.resize(positions.size());
    parallelFor(positions.size(), [&](std::size_t vertex) {
        std::vector<Neighbour>& found = m_neighbours[vertex];
        std::set<Index> seen{Index(vertex)};
        found.push_back({Index(vertex)});
        float total = 0;
        for (std::size_t next = 0; next < found.size(); ++next) {
            const Index at = found[next].vertex;
            const float distance = length(positions[at] - positions[vertex]) / smoothingWidth;
            found[next].weight =
                std::exp(-square(distance) / 2) * m_areas[at] * (m_exposure[at] + 0.01F);
            total += found[next].weight;
            for (std::size_t i = 0;
                 distance < 2 && found.size() < mostNeighbours && i < joined[at].size(); ++i) {
                if (seen.insert(joined[at][i]).second) {
                    found.push_back({joined[at][i]});
                }
            }
        }
        for (Neighbour& neighbour : found) {
            neighbour.weight /= std::max(total, 1e-12F);
        }
    });
}

StrainField SkinSurvey::strainIn(const Pose& pose) const {
    const std::vector<QVector3D>& rest = m_character.mesh().positions;
    const std::vector<QVector3D> posed = PosedRig(m_rig, pose).positions();
    StrainField strain(rest.size());
    for (const Index triangle : m_triangles) {
        const auto [a, b, c] = sourcesOf(surface(), triangle);
        if (posed[a] == rest[a] && posed[b] == rest[b] && posed[c] == rest[c]) {
            continue;
        }
        const Strain own = triangleStrain({rest[b] - rest[a], rest[c] - rest[a]},
                                          {posed[b] - posed[a], posed[c] - posed[a]});
        for (const Index vertex : {a, b, c}) {
            strain[vertex] = strain[vertex] +
                             own * (areaOfTriangle(surface(), triangle) / (3 * m_areas[vertex]));
        }
    }
    strain = smoothed(strain);
    for (std::size_t vertex = 0; vertex < strain.size(); ++vertex) {
        strain[vertex] =
            throughGrain(strain[vertex], m_grain[vertex], surface().restNormals()[vertex]) *
            m_exposure[vertex];
    }
    return strain;
}

} // namespace furrow
