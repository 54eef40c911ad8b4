#include "model/authoring/sample/sample_form.h"

namespace furrow::sample {
namespace {

float ellipsoid(QVector3D point, QVector3D centre, QVector3D radii) {
    const QVector3D scaled = (point - centre) / radii;
    const float reach = length(scaled);
    return reach * (reach - 1) / std::max(length(scaled / radii), 1e-6F);
}

float capsule(QVector3D point, QVector3D from, QVector3D to, float fromRadius, float toRadius) {
    const float t = saturate(dot(point - from, to - from) / (to - from).lengthSquared());
    return length(point - mix(from, to, t)) - mix(fromRadius, toRadius, t);
}

/// The union of two fields, with a fillet of about `width` where they meet.
float blend(float a, float b, float width) {
    const float overlap = std::max(width - std::abs(a - b), 0.0F) / width;
    return std::min(a, b) - overlap * overlap * overlap * width / 6;
}

float carve(float solid, float tool, float width) {
    return -blend(-solid, tool, width);
}

float superNorm(float a, float b, float power) {
    return std::pow(std::pow(a, power) + std::pow(b, power), 1 / power);
}

/// Cross-sections stacked by height, as a sculptor blocks a head in: each has a half-width, a
/// front, a back and a squareness. A dome closes the top, and the jaw's plane the bottom.
float headBlock(QVector3D p) {
    const float y = p.y();
    const float width = curve({{-135, 28},
                               {-112, 38},
                               {-94, 49},
                               {-76, 57.5F},
                               {-50, 64},
                               {-20, 69.5F},
                               {5, 71.5F},
                               {34, 74}},
                              y);
    const float front = curve({{-135, 72},
                               {-112, 87.5F},
                               {-99, 90.5F},
                               {-83, 90.5F},
                               {-66, 96.5F},
                               {-48, 95},
                               {-30, 88.5F},
                               {-12, 84.5F},
                               {3, 85.5F},
                               {19, 90.5F},
                               {36, 88.5F},
                               {70, 86}},
                              y);
    const float back =
        curve({{-100, -6}, {-72, -20}, {-48, -56}, {-25, -81}, {0, -93}, {30, -96}}, y);
    const float widest = curve({{-100, 24}, {-66, 12}, {-30, 2}, {30, -10}}, y);
    const float squareness =
        curve({{-105, 1.9F}, {-68, 1.9F}, {-42, 2.2F}, {-18, 2.6F}, {3, 2.6F}, {34, 2.45F}}, y);
    const float across =
        p.z() > widest ? superNorm(p.x() / width, (p.z() - widest) / (front - widest), squareness)
                       : superNorm(p.x() / width, (widest - p.z()) / (widest - back), 2.2F);
    const float block = 80 * (superNorm(across, std::max(y - 26, 0.0F) / 83, 2.2F) - 1);
    const float jawPlane = -114 + 0.29F * (78 - p.z()) + 0.0034F * square(p.x());
    return carve(block, 0.9F * (y - jawPlane), 20);
}

/// The planes of the face, as swellings and hollows on the block.
float facePlanes(QVector3D p) {
    const float facing = smoothstep(20, 55, p.z());
    const float front = -7.5F * spot(p, 25, 2, 17, 12.5F)               // the eye's socket
                        - 2.0F * spot(p, 47, 0, 10, 10)                 // its outer corner
                        + 3.4F * spot(p, 33, 15, 22, 7.5F)              // the brow
                        + 3.4F * spot(p, 35, -28, 17, 14)               // the apple of the cheek
                        + 2.0F * spot(p, 32, -49, 8, 13)                // the fold beside the mouth
                        - 1.5F * spot(p, 27, mouthHeight, 5, 6)         // its corner
                        + 2.6F * spot(p, 9, -101, 13, 10);              // the chin
    return front * facing + 1.8F * blob(p, {58, -19, 44}, {16, 13, 26}) // the cheekbone
           - 1.4F * blob(p, {56, -52, 42}, {16, 16, 22})                // and the hollow under it
           - 1.8F * blob(p, {68, 26, 36}, {14, 18, 18});                // the temple
}

float noseField(QVector3D p) {
    float nose = capsule(p, {0, 7, 80.5F}, {0, -27, 101.5F}, 6.2F, 6.0F);
    nose = blend(nose, ellipsoid(p, {0, -23, 83}, {14, 23, 15}), 10);
    nose = blend(nose, ellipsoid(p, {0.5F, -32.5F, 103}, {8.2F, 8, 9.5F}), 7);
    nose = blend(nose, ellipsoid(p, {10.5F, -37.5F, 93}, {6.6F, 6.2F, 10}), 8);
    return blend(nose, capsule(p, {0, -38, 104}, {0, -42.5F, 95}, 3.2F, 3.2F), 5);
}

float neckField(QVector3D p) {
    float neck = capsule({p.x() * 1.02F, p.y(), p.z()}, {0, -55, -8}, {0, -190, -24}, 52, 56);
    neck = blend(neck, capsule(p, {40, -60, -14}, {13, -185, 19}, 13, 9),
                 16); // the sternocleidomastoid
    return blend(neck, ellipsoid(p, {0, -222, -30}, {140, 70, 78}), 56);
}

} // namespace

float curve(std::initializer_list<QVector2D> points, float x) {
    const std::span knots(points.begin(), points.size());
    if (x <= knots.front().x() || x >= knots.back().x()) {
        return x <= knots.front().x() ? knots.front().y() : knots.back().y();
    }
    const auto next =
        std::size_t(std::ranges::upper_bound(knots, x, {}, &QVector2D::x) - knots.begin());
    const auto slopeAt = [&](std::size_t i) {
        return i == 0 || i + 1 == knots.size()
                   ? 0
                   : (knots[i + 1].y() - knots[i - 1].y()) / (knots[i + 1].x() - knots[i - 1].x());
    };
    const QVector2D step = knots[next] - knots[next - 1];
    const float t = (x - knots[next - 1].x()) / step.x();
    return knots[next - 1].y() + step.y() * smoothstep(0, 1, t) +
           step.x() * t * (1 - t) * (slopeAt(next - 1) * (1 - t) - slopeAt(next) * t);
}

float upperLidAt(float across) {
    return -0.9F + 0.9F * across +
           5.8F * std::pow(std::max(1 - square(across), 0.0F), 0.78F) * (1 - 0.12F * across);
}

float lowerLidAt(float across) {
    return -0.9F + 0.9F * across -
           4.7F * std::pow(std::max(1 - square(across), 0.0F), 0.9F) * (1 + 0.2F * across);
}

float lipLineAt(float x) {
    return mouthHeight + curve({{0, -0.7F}, {8, 0.15F}, {18, -0.25F}, {26, 0.3F}}, std::abs(x));
}

float upperLipHeight(float x) {
    return curve({{0, 6.9F}, {5, 7.2F}, {13, 5.9F}, {20, 3.2F}, {26, 0.3F}}, std::abs(x));
}

float lowerLipHeight(float x) {
    return curve({{0, 9.2F}, {8, 9.6F}, {16, 6.8F}, {22, 3}, {26, 0.3F}}, std::abs(x));
}

float browCentreAt(float x) {
    return curve({{5, 13}, {14, 14}, {28, 16.8F}, {43, 18}, {57, 13}, {66, 9}}, x);
}

float browHalfHeight(float x) {
    return curve({{9, 0}, {14, 3.5F}, {26, 3.5F}, {42, 2.7F}, {53, 1.3F}, {59, 0}}, x);
}

float scalpAt(QVector3D point) {
    const float hairline = curve({{-100, -52},
                                  {-55, -45},
                                  {-32, 0},
                                  {-14, 19},
                                  {3, 12},
                                  {11, -16},
                                  {19, -10},
                                  {28, 24},
                                  {40, 40},
                                  {47, 60},
                                  {58, 68},
                                  {80, 64}},
                                 point.z());
    return smoothstep(-9, 10, point.y() - hairline);
}

float distanceToSkin(QVector3D point) {
    const QVector3D p = onLeftSide(point);
    float d = blend(headBlock(p) - facePlanes(p), neckField(p), 16);
    if (p.z() > 40) {
        d = blend(d, length(p - eyeCentre) - eyeRadius - lidThickness, 7);
        d = blend(d, noseField(p), mix(9.0F, 3.5F, smoothstep(-25, -38, p.y())));
    }
    return d;
}

QVector3D skinPoint(QVector3D origin, QVector3D direction) {
    float reach = 170;
    for (int step = 0; step < 100; ++step) {
        const float distance = distanceToSkin(origin + direction * reach);
        if (std::abs(distance) < 0.004F) {
            break;
        }
        reach -= std::min(distance * 0.75F, 25.0F);
    }
    return origin + direction * reach;
}

QVector3D skinInFront(float x, float y) {
    return skinPoint({x, y, -40}, {0, 0, 1});
}

QVector3D skinNormal(QVector3D point) {
    const auto slope = [&](QVector3D step) {
        return distanceToSkin(point + step) - distanceToSkin(point - step);
    };
    return unit({slope({0.2F, 0, 0}), slope({0, 0.2F, 0}), slope({0, 0, 0.2F})});
}

float lipRelief(QVector3D point, bool isUpper) {
    const float x = std::abs(point.x());
    const float away = std::abs(point.y() - lipLineAt(x));
    const float height = isUpper ? upperLipHeight(x) : lowerLipHeight(x);
    const float fullness = smoothstep(mouthHalfWidth + 3, 4, x);
    // Rolled in where they meet, fullest within the red, and fading into the skin beyond it.
    const float roll = std::sqrt(saturate(1 - square(1 - saturate(away / (0.55F * height)))));
    const float beyond = away - height;
    const float swell =
        isUpper
            ? curve({{-5, 4.2F}, {-1.5F, 4.3F}, {0.3F, 3.8F}, {3, 2.1F}, {8, 0.5F}, {14, 0}},
                    beyond)
            : curve({{-5, 4.4F}, {-2.5F, 4.2F}, {0, 2.9F}, {3, 0.9F}, {7, -0.2F}, {12, 0}}, beyond);
    const float philtrum =
        (0.45F * std::exp(-square((x - 5) / 2.6F)) - 0.45F * std::exp(-square(x / 3))) *
        smoothstep(-2, 1, beyond) * smoothstep(15, 8, beyond);
    return fullness * (swell - 4.4F * (1 - roll)) + (isUpper ? philtrum : 0);
}

} // namespace furrow::sample
