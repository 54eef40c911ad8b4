#include "model/character/rig/strain.h"

#include "model/character/rig/deform.h"

namespace furrow {
namespace {

std::vector<float> sizesAround(const Surface& surface, std::span<const QVector3D> positions,
                               StrainMeasure measure) {
    std::vector<float> sizes(positions.size());
    for (Index triangle = 0; triangle < surface.triangles().size(); ++triangle) {
        const auto [a, b, c] = sourcesOf(surface, triangle);
        const QVector3D ab = positions[b] - positions[a];
        const QVector3D ac = positions[c] - positions[a];
        QVector3D shares = QVector3D(1, 1, 1) * length(cross(ab, ac));
        if (measure == StrainMeasure::EdgeLength) {
            const QVector3D opposite(length(ac - ab), length(ac), length(ab));
            shares = QVector3D(1, 1, 1) * dot(opposite, {1, 1, 1}) - opposite;
        }
        sizes[a] += shares.x();
        sizes[b] += shares.y();
        sizes[c] += shares.z();
    }
    return sizes;
}

} // namespace

std::optional<std::size_t> anchorBone(const Mesh& mesh, std::size_t boneCount) {
    const std::vector<float> skin = skinOfBones(mesh, boneCount);
    return skin.empty() ? std::nullopt
                        : std::optional<std::size_t>(std::ranges::max_element(skin) - skin.begin());
}

std::vector<float> displacementStrain(const Mesh& mesh, std::span<const QVector3D> positions,
                                      const QMatrix4x4& carried) {
    std::vector<float> travels(positions.size());
    std::ranges::transform(positions, mesh.positions, travels.begin(),
                           [&](QVector3D now, QVector3D rest) {
                               return length(now - carried.map(rest)) / unitDisplacement;
                           });
    return travels;
}

std::vector<float> sizeStrain(const Surface& surface, std::span<const QVector3D> positions,
                              StrainMeasure measure) {
    std::vector<float> strain = sizesAround(surface, positions, measure);
    std::ranges::transform(strain, sizesAround(surface, surface.mesh().positions, measure),
                           strain.begin(),
                           [](float now, float rest) { return rest > 0 ? now / rest - 1 : 0; });
    return strain;
}

} // namespace furrow
