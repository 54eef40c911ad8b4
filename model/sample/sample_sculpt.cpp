#include "model/sample/sample_sculpt.h"

#include "model/core/parallel.h"

namespace furrow::sample {
namespace {

constexpr int columnCount = 221;
constexpr float domeBase = 35; ///< above this, rays fan out upwards

float ellipsoid(QVector3D point, QVector3D centre, QVector3D radii) {
    const QVector3D scaled = (point - centre) / radii;
    const float reach = length(scaled);
    return reach * (reach - 1) / std::max(length(scaled / radii), 1e-6F);
}

float capsule(QVector3D point, QVector3D from, QVector3D to, float fromRadius, float toRadius) {
    const float t = saturate(dot(point - from, to - from) / (to - from).lengthSquared());
    return length(point - mix(from, to, t)) - mix(fromRadius, toRadius, t);
}

/// The union of two distance fields, with a fillet of about `width` where they meet.
float blend(float a, float b, float width) {
    return std::min(a, b) - square(std::max(width - std::abs(a - b), 0.0F)) / (4 * width);
}

float carve(float solid, float tool, float width) {
    return -blend(-solid, tool, width);
}

float skullAndNeck(QVector3D p) {
    float d = ellipsoid(p, {0, 30, -8}, {75, 84, 97});
    d = blend(d, ellipsoid(p, {0, -38, 28}, {61, 72, 58}), 16);
    d = blend(d, capsule(p, {44, -66, 4}, {13, -99, 66}, 12, 11), 20); // jaw
    d = blend(d, ellipsoid(p, {0, -101, 73}, {20, 15, 15}), 10);       // chin
    d = blend(d, ellipsoid(p, {43, -22, 52}, {20, 16, 22}), 16);       // cheekbone
    d = blend(d, ellipsoid(p, {0, -66, 68}, {29, 27, 24}), 12);        // muzzle
    d = blend(d, capsule(p, {8, 21, 77}, {42, 22, 63}, 10, 9), 14);    // brow
    const float neck = capsule(p, {0, -50, -12}, {0, -190, -28}, 48, 54);
    return blend(d, blend(neck, ellipsoid(p, {0, -215, -30}, {135, 62, 72}), 30), 14);
}

float addEye(float d, QVector3D p) {
    d = carve(d, ellipsoid(p, {33, 2, 88}, {21, 14, 14}), 12);
    const float lids = length(p - eyeCentre) - eyeRadius - 1.6F;
    return blend(d, lids, 5) + 5 * smoothstep(-1.2F, 2.2F, insideEyeOpening(p));
}

float addNose(float d, QVector3D p) {
    float nose = capsule(p, {0, 6, 81}, {0, -31, 102}, 6, 7.5F);
    nose = blend(nose, ellipsoid(p, {0, -35, 102}, {9.5F, 9, 10}), 5);
    nose = blend(nose, ellipsoid(p, {0, -27, 86}, {13, 18, 11}), 6);
    nose = blend(nose, ellipsoid(p, {11.5F, -39, 92}, {7, 6.5F, 9}), 4);
    return blend(d, nose, 6);
}

float addLips(float d, QVector3D p) {
    const QVector3D bent = p + QVector3D(0, -mouthHeight, square(p.x()) * 0.016F);
    const float upper = ellipsoid(bent, {0, 3.6F, 90}, {mouthHalfWidth, 5, 7.5F});
    const float lower = ellipsoid(bent, {0, -4.8F, 88.5F}, {mouthHalfWidth - 3, 6, 8});
    return blend(d, std::min(upper, lower), 3);
}

float addEar(float d, QVector3D p) {
    const QVector3D tilted(p.x() + 0.3F * (p.z() + 12), p.y(), p.z() + 0.2F * (p.y() + 12));
    const float ear = ellipsoid(tilted, {73, -12, -12}, {11, 29, 16});
    return blend(d, carve(ear, ellipsoid(tilted, {86, -12, -9}, {8, 19, 9}), 4), 4);
}

float distanceToSkin(QVector3D point) {
    const QVector3D p = onLeftSide(point);
    return addEar(addLips(addNose(addEye(skullAndNeck(p), p), p), p), p);
}

/// Marches in from far outside, towards `origin`.
QVector3D skinPoint(QVector3D origin, QVector3D direction) {
    float reach = 160;
    for (int step = 0; step < 80; ++step) {
        const float distance = distanceToSkin(origin + direction * reach);
        if (std::abs(distance) < 0.01F) {
            break;
        }
        reach -= distance * 0.7F;
    }
    return origin + direction * reach;
}

/// Above `domeBase` these are lengths along an arc over the crown.
std::vector<float> rowHeights() {
    const auto spacing = [](float y) {
        const auto near = [y](float centre, float width) {
            return std::exp(-square((y - centre) / width));
        };
        return 1 / (0.25F + 0.3F * near(-30, 90) + 0.9F * near(0, 10) + 0.5F * near(-44, 6) +
                    0.5F * near(-115, 8) + 0.5F * near(mouthHeight, 10));
    };
    std::vector<float> heights{mouthHeight};
    for (float y = mouthHeight + 0.3F; y < domeBase + 130; y += spacing(y)) {
        heights.insert(heights.begin(), y);
    }
    for (float y = mouthHeight - 0.3F; y > -195; y -= spacing(y)) {
        heights.push_back(y);
    }
    return heights;
}

} // namespace

float insideEyeOpening(QVector3D point) {
    const QVector3D p = onLeftSide(point) - eyeCentre;
    const float across = 1 - square(p.x() / 13.5F);
    const float y = p.y() - 0.05F * p.x();
    return p.z() < 0 ? -100 : std::min(5.2F * across - y, 4.8F * across + y + 0.6F);
}

Raster<QVector3D> sculptHead() {
    const std::vector<float> heights = rowHeights();
    Raster<QVector3D> grid({columnCount, int(heights.size())});
    parallelRows(grid.height(), [&](int row) {
        const float y = heights[row];
        const float rise = pi / 2 * saturate((y - domeBase) / (heights.front() - domeBase));
        for (int column = 0; column < columnCount; ++column) {
            const float t = 2 * float(column) / (columnCount - 1) - 1;
            const float turn = pi * t * (0.36F + 0.64F * square(square(t)));
            const QVector3D direction(std::sin(turn) * std::cos(rise), std::sin(rise),
                                      std::cos(turn) * std::cos(rise));
            QVector3D point = skinPoint({0, std::min(y, domeBase), 0}, direction);
            if (y == mouthHeight && point.z() > 0) { // this one row is the inside of the mouth
                point[2] -=
                    30 * smoothstep(mouthHalfWidth, mouthHalfWidth - 6, std::abs(point.x()));
            }
            grid.at(column, row) = point;
        }
    });
    return grid;
}

} // namespace furrow::sample
