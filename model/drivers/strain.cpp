#include "model/drivers/strain.h"

#include "model/mesh/surface_point.h"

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

std::vector<float> vertexStrain(const Surface& surface, std::span<const QVector3D> posed,
                                StrainMeasure measure) {
    std::vector<float> strain = sizesAround(surface, posed, measure);
    std::ranges::transform(strain, sizesAround(surface, surface.mesh().positions, measure),
                           strain.begin(),
                           [](float now, float rest) { return rest > 0 ? now / rest - 1 : 0; });
    return strain;
}

} // namespace furrow
