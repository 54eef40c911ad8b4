// Small vector and scalar functions, named as in shading languages.
#pragma once

#include <QVector2D>
#include <QVector3D>
#include <QVector4D>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <span>

namespace furrow {

inline constexpr float pi = std::numbers::pi_v<float>;

inline float dot(QVector3D a, QVector3D b) {
    return QVector3D::dotProduct(a, b);
}

inline QVector3D cross(QVector3D a, QVector3D b) {
    return QVector3D::crossProduct(a, b);
}

/// Twice the signed area of the triangle that the two edges span.
inline float cross(QVector2D a, QVector2D b) {
    return a.x() * b.y() - a.y() * b.x();
}

inline float length(QVector3D v) {
    return std::sqrt(dot(v, v));
}

/// Unlike QVector3D::normalized(), this does not take a short vector for zero.
inline QVector3D unit(QVector3D v, QVector3D fallback = {}) {
    const float squared = dot(v, v);
    return squared > std::numeric_limits<float>::min() ? v * (1 / std::sqrt(squared)) : fallback;
}

/// The part of `v` that is at right angles to the unit vector `axis`.
inline QVector3D reject(QVector3D v, QVector3D axis) {
    return v - axis * dot(v, axis);
}

inline QVector3D anyPerpendicular(QVector3D axis) {
    return unit(reject(std::abs(axis.x()) < 0.9F ? QVector3D(1, 0, 0) : QVector3D(0, 1, 0), axis));
}

inline float angleBetween(QVector3D a, QVector3D b) {
    return std::acos(std::clamp(dot(unit(a), unit(b)), -1.0F, 1.0F));
}

inline bool isFinite(QVector3D v) {
    return std::isfinite(v.x()) && std::isfinite(v.y()) && std::isfinite(v.z());
}

inline float saturate(float x) {
    return std::clamp(x, 0.0F, 1.0F);
}

inline float square(float x) {
    return x * x;
}

/// 0 at `from` and 1 at `to`, which may be the smaller.
inline float smoothstep(float from, float to, float x) {
    const float t = saturate((x - from) / (to - from));
    return t * t * (3 - 2 * t);
}

template <class T>
T mix(const T& a, const T& b, float t) {
    return a + (b - a) * t;
}

/// The value at a point of a triangle, from those at its corners and its barycentric weights.
template <class T>
auto blend(const T& a, const T& b, const T& c, QVector3D weights) {
    return a * weights.x() + b * weights.y() + c * weights.z();
}

struct Bounds {
    static constexpr float huge = std::numeric_limits<float>::max();
    QVector3D low{huge, huge, huge};
    QVector3D high{-huge, -huge, -huge};

    void add(QVector3D point) {
        for (int axis = 0; axis < 3; ++axis) {
            low[axis] = std::min(low[axis], point[axis]);
            high[axis] = std::max(high[axis], point[axis]);
        }
    }
    bool isEmpty() const { return low.x() > high.x(); }
    QVector3D size() const { return isEmpty() ? QVector3D() : high - low; }
    QVector3D centre() const { return (low + high) / 2; }
    float radius() const { return length(size()) / 2; }
    /// 0 inside.
    float distanceTo(QVector3D point) const {
        QVector3D outside;
        for (int axis = 0; axis < 3; ++axis) {
            outside[axis] = std::max({low[axis] - point[axis], point[axis] - high[axis], 0.0F});
        }
        return length(outside);
    }
    bool overlaps(const Bounds& other) const {
        for (int axis = 0; axis < 3; ++axis) {
            if (low[axis] > other.high[axis] || other.low[axis] > high[axis]) {
                return false;
            }
        }
        return true;
    }

    bool operator==(const Bounds&) const = default;
};

inline Bounds boundsOf(std::span<const QVector3D> points) {
    Bounds bounds;
    for (const QVector3D point : points) {
        bounds.add(point);
    }
    return bounds;
}

} // namespace furrow
