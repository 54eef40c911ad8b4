#include "model/authoring/generate/face_anatomy.h"

#include <QtMath>

namespace furrow {
namespace {

/// The left half of the face laid flat: x runs round the side of the head.
QVector2D unrolled(QVector3D local) {
    const float behind = std::max(-local.z(), 0.0F) * smoothstep(25, 50, std::abs(local.x()));
    return {std::abs(local.x()) + 0.75F * behind, local.y()};
}

/// Where each region is centred on that map, and how far it reaches.
constexpr std::array<std::array<QVector2D, 2>, faceRegions.size()> regionSeats{{
    {{{12, 54}, {20, 20}}},
    {{{48, 50}, {20, 20}}},
    {{{6, 20}, {13, 14}}},
    {{{32, 10}, {13, 7}}},
    {{{62, -4}, {16, 18}}},
    {{{31, -14}, {13, 8}}},
    {{{6, -12}, {10, 15}}},
    {{{24, -42}, {14, 13}}},
    {{{37, -66}, {14, 15}}},
    {{{6, -68}, {13, 13}}},
    {{{60, -88}, {22, 24}}},
    {{{8, -98}, {20, 13}}},
    {{{30, -145}, {60, 24}}},
}};

struct GrainSample {
    QVector2D place;
    float angle; ///< of the tension line, in degrees; positive rises away from the middle
    float spacing;
    float pliancy;
    float crossShare = 0.15F; ///< of the pliancy
};

// Our own reading of the usual lines of an adult's face, in round figures.
// clang-format off
constexpr std::array<GrainSample, 52> grainSamples{{
    // Forehead and brow
    {{0, 46}, 0, 9, 1.9F}, {{0, 68}, 0, 9, 1.9F}, {{24, 42}, 6, 8.5F, 1.4F, 0.05F}, {{24, 66}, 2, 9, 1.6F, 0.05F},
    {{48, 42}, -15, 7.5F, 1, 0.05F}, {{48, 64}, -12, 8, 1.1F, 0.05F}, {{74, 42}, -40, 7, 0.4F, 0.05F},
    {{10, 100}, 0, 10, 0.5F}, {{28, 22}, 0, 6, 0.15F}, {{47, 20}, -20, 6, 0.2F},
    // Between the brows, and the nose
    {{6, 19}, 82, 9, 2.2F, 0.04F}, {{7, 31}, 86, 9, 1.7F, 0.35F}, {{0, 5}, 0, 4.5F, 1.3F, 0.3F},
    {{0, -8}, 0, 4, 0.9F, 0.3F}, {{9, -10}, 50, 3.8F, 1.5F, 0.4F}, {{11, -21}, 55, 4, 0.9F, 0.4F},
    {{0, -34}, 0, 6, 0}, {{13, -38}, 0, 6, 0},
    // Around the eye
    {{22, 8}, 30, 2.4F, 0.5F}, {{33, 10}, 0, 2.4F, 0.5F}, {{52, 7}, 25, 4.5F, 0.7F}, {{54, -2}, 0, 4.2F, 2},
    {{51, -10}, -28, 4.2F, 2.4F}, {{69, 8}, 18, 6, 1.1F}, {{69, -6}, -12, 5.5F, 2.4F},
    {{64, -21}, -45, 6, 1.2F}, {{92, 0}, -20, 7, 0.15F}, {{21, -10}, -30, 2.6F, 0.8F},
    {{32, -12}, 0, 2.8F, 0.8F}, {{42, -11}, 5, 3, 0.9F},
    // The cheek's fat, and the fold where it ends
    {{24, -26}, -40, 7, 0.1F}, {{37, -25}, -10, 7, 0.06F}, {{50, -30}, -40, 10, 0.05F},
    {{36, -39}, -45, 12, 0.03F}, {{47, -48}, -65, 12, 0.08F}, {{72, -45}, -80, 12, 0.1F},
    {{23, -43}, -50, 13, 1.3F, 0.05F}, {{30, -52}, -58, 14, 1.9F, 0.05F}, {{35, -63}, -78, 14, 2.2F, 0.05F},
    {{36, -76}, 82, 12, 1.6F, 0.05F}, {{49, -70}, 90, 10, 0.9F, 0.05F}, {{70, -75}, 80, 11, 0.3F, 0.05F},
    // Lips, chin and neck
    {{5, -55}, 90, 4, 0.5F, 0.05F}, {{17, -56}, 75, 4, 0.35F, 0.05F}, {{6, -69}, 90, 2.6F, 0.9F, 0.05F},
    {{20, -69}, 90, 2.8F, 0.6F, 0.05F}, {{12, -81}, -75, 4, 0.4F}, {{0, -90}, 0, 8, 0.8F},
    {{10, -104}, 0, 7, 0.25F, 0.5F}, {{40, -100}, 60, 11, 0.3F}, {{0, -140}, 0, 14, 0.8F}, {{70, -135}, 15, 14, 0.7F},
}};
// clang-format on

} // namespace

std::array<float, faceRegions.size()> regionShares(const FaceFrame& face, QVector3D point) {
    const QVector2D place = unrolled(face.localOf(point));
    std::array<float, faceRegions.size()> shares{};
    std::ranges::transform(regionSeats, shares.begin(), [&](const auto& seat) {
        return ((place - seat[0]) / seat[1]).length();
    });
    const float nearest = std::ranges::min(shares);
    float total = 0;
    for (float& share : shares) {
        share = smoothstep(0.8F, 0, share - nearest);
        total += share;
    }
    for (float& share : shares) {
        share /= total;
    }
    return shares;
}

SkinGrain grainAt(const FaceFrame& face, QVector3D point, QVector3D normal) {
    const QVector3D local = face.localOf(point);
    const float onFace = face.isFace() ? smoothstep(260, 190, length(local)) : 0;
    if (onFace == 0) {
        return {anyPerpendicular(normal), face.isFace() ? 14.0F : SkinGrain().spacing};
    }
    // Shepard's interpolation. Lines have no sign, so their doubled angles are averaged.
    QVector2D doubled;
    QVector4D sums;
    for (const GrainSample& sample : grainSamples) {
        const float weight =
            1 / std::pow((unrolled(local) - sample.place).lengthSquared() + 16, 3.0F);
        const float angle = 2 * qDegreesToRadians(sample.angle);
        doubled += QVector2D(std::cos(angle), std::sin(angle)) * weight * (sample.pliancy + 0.05F);
        sums += QVector4D(sample.spacing, sample.pliancy, sample.pliancy * sample.crossShare, 1) *
                weight;
    }
    const QVector3D mean = sums.toVector3D() / sums.w();
    const float angle =
        std::atan2(doubled.y() * std::clamp(local.x() / 3, -1.0F, 1.0F), doubled.x()) / 2;
    // Under the chin the skin faces down, and "up" on the map is forwards.
    const QVector3D up = unit(reject({0, 1, -0.5F * normal.y()}, normal), anyPerpendicular(normal));
    return {cross(up, normal) * std::cos(angle) + up * std::sin(angle), mean.x() * face.scale(),
            mix(1.0F, mean.y(), onFace), mix(1.0F, mean.z(), onFace)};
}

} // namespace furrow
