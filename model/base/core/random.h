// Random and low-discrepancy numbers that are the same on every run and with every compiler.
#pragma once

#include "model/base/core/vectors.h"

#include <cstdint>

namespace furrow {

/// A number from 0 up to 1 that depends only on `key` (Wellons's "lowbias32" hash).
inline float hashToUnit(std::uint32_t key) {
    key = (key ^ (key >> 16U)) * 0x7feb352dU;
    key = (key ^ (key >> 15U)) * 0x846ca68bU;
    return float((key ^ (key >> 16U)) >> 8U) / float(1U << 24U);
}

class Random {
public:
    explicit Random(std::uint32_t seed) : m_state(seed * 0x9e3779b9U) {}
    float next() { return hashToUnit(++m_state); }

private:
    std::uint32_t m_state;
};

/// The van der Corput sequence; in bases 2 and 3 together, Halton's.
inline float radicalInverse(int index, int base) {
    float value = 0;
    for (float digit = 1; index > 0; index /= base) {
        digit /= float(base);
        value += digit * float(index % base);
    }
    return value;
}

/// Point `index` of `count` spread evenly over the unit disc, as the seeds of a sunflower.
inline QVector2D spiralPoint(int index, int count) {
    constexpr float goldenAngle = 2.3999632F;
    const float angle = goldenAngle * float(index);
    return QVector2D(std::cos(angle), std::sin(angle)) *
           std::sqrt((float(index) + 0.5F) / float(count));
}

/// Cosine-weighted about `normal`, within `spread` of the full hemisphere's width.
inline QVector3D hemisphereRay(QVector3D normal, int ray, int count, float spread) {
    const QVector3D tangent = anyPerpendicular(normal);
    const QVector2D disc = spiralPoint(ray, count) * spread;
    return tangent * disc.x() + cross(normal, tangent) * disc.y() +
           normal * std::sqrt(1 - disc.lengthSquared());
}

} // namespace furrow
