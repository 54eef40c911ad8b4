#include "model/drivers/strain.h"

#include "model/character/deform.h"
#include "model/rig/bone_edits.h"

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

std::optional<std::size_t> anchorBone(const Character& character) {
    const std::vector<float> skin = skinOfBones(character.mesh(), character.bones.size());
    return skin.empty() ? std::nullopt
                        : std::optional<std::size_t>(std::ranges::max_element(skin) - skin.begin());
}

std::vector<float> vertexStrain(const Character& character, const Pose& pose,
                                StrainMeasure measure) {
    const Surface& surface = *character.surface;
    const std::vector<QVector3D> posed = posedPositions(character, pose);
    if (measure == StrainMeasure::Displacement) {
        const Pose whole = expandPose(pose, character.expressions);
        const std::optional<std::size_t> anchor = anchorBone(character);
        const QMatrix4x4 carried =
            anchor ? skinningMatrices(character.bones, whole.turns, whole.moves)[*anchor]
                   : QMatrix4x4();
        std::vector<float> travels(posed.size());
        std::ranges::transform(posed, surface.mesh().positions, travels.begin(),
                               [&](QVector3D now, QVector3D rest) {
                                   return length(now - carried.map(rest)) / unitDisplacement;
                               });
        return travels;
    }
    std::vector<float> strain = sizesAround(surface, posed, measure);
    std::ranges::transform(strain, sizesAround(surface, surface.mesh().positions, measure),
                           strain.begin(),
                           [](float now, float rest) { return rest > 0 ? now / rest - 1 : 0; });
    return strain;
}

} // namespace furrow
