// What the pictures say of where each vertex is: the correspondence term of the energy.
#pragma once

#include "model/base/core/vectors.h"
#include "model/base/mesh/rigid_fit.h"

#include <Eigen/Core>

#include <span>
#include <vector>

namespace furrow {

inline Eigen::Vector3f toEigen(QVector3D v) {
    return {v.x(), v.y(), v.z()};
}

inline QVector3D toQt(const Eigen::Vector3f& v) {
    return {v.x(), v.y(), v.z()};
}

/// The cost dᵀ · precision · d − 2 · pull · d of a step d from where the vertex is thought to be.
/// Counting from there keeps floats exact enough however far away the world's origin is.
struct Sighting {
    Eigen::Matrix3f precision = Eigen::Matrix3f::Zero(); ///< in 1/mm²
    Eigen::Vector3f pull = Eigen::Vector3f::Zero();

    /// The squared distance from a ray, whose `origin` counts from the vertex.
    void addRay(QVector3D origin, QVector3D direction, float weight) {
        const Eigen::Vector3f along = toEigen(direction);
        const Eigen::Matrix3f across = Eigen::Matrix3f::Identity() - along * along.transpose();
        precision += weight * across;
        pull += weight * (across * toEigen(origin));
    }

    /// From a plane through `point`, and from a point alone.
    void addPlane(QVector3D point, QVector3D normal, float weight) {
        precision += weight * toEigen(normal) * toEigen(normal).transpose();
        pull += weight * dot(point, normal) * toEigen(normal);
    }
    void addPoint(QVector3D point, float weight) {
        precision.diagonal().array() += weight;
        pull += weight * toEigen(point);
    }

    void add(const Sighting& other, float weight = 1) {
        precision += weight * other.precision;
        pull += weight * other.pull;
    }

    /// The same cost, counted from `step` further on.
    Sighting from(QVector3D step) const { return {precision, pull - precision * toEigen(step)}; }

    /// How many millimetres `step` is off, in the directions that were seen.
    float missOf(QVector3D step) const;
};

/// One for each vertex.
struct Sightings {
    explicit Sightings(std::vector<QVector3D> positions)
        : origins(std::move(positions)), each(origins.size()) {}

    std::vector<QVector3D> origins;
    std::vector<Sighting> each;

    void add(const Sightings& other, float weight = 1);
    /// Counts from other positions.
    void moveTo(std::span<const QVector3D> positions);
};

/// The rigid motion near `start` that best brings `points` to the sightings. Each counts by its
/// stiffness, and less the further beyond `tolerance` millimetres it is off.
QMatrix4x4 fitHeadMotion(std::span<const QVector3D> points, std::span<const float> stiffness,
                         const Sightings& sightings, const QMatrix4x4& start, float tolerance);

} // namespace furrow
