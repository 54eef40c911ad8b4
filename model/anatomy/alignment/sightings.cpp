#include "model/anatomy/alignment/sightings.h"

#include "model/base/core/vectors.h"

#include <QQuaternion>

#include <Eigen/Cholesky>

namespace furrow {

float Sighting::missOf(QVector3D step) const {
    return 2 * from(step).pull.norm() / std::max(precision.trace(), 1e-12F);
}

void Sightings::add(const Sightings& other, float weight) {
    for (std::size_t vertex = 0; vertex < each.size(); ++vertex) {
        each[vertex].add(other.each[vertex].from(origins[vertex] - other.origins[vertex]), weight);
    }
}

void Sightings::moveTo(std::span<const QVector3D> positions) {
    for (std::size_t vertex = 0; vertex < each.size(); ++vertex) {
        each[vertex] = each[vertex].from(positions[vertex] - origins[vertex]);
        origins[vertex] = positions[vertex];
    }
}

QMatrix4x4 fitHeadMotion(std::span<const QVector3D> points, std::span<const float> stiffness,
                         const Sightings& sightings, const QMatrix4x4& start, float tolerance) {
    using Vector6 = Eigen::Matrix<double, 6, 1>;
    using Matrix6 = Eigen::Matrix<double, 6, 6>;
    constexpr int rounds = 8;
    constexpr float lever = 100; // millimetres, which gives turns and shifts like sizes
    const QVector3D middle = boundsOf(points).centre();
    QMatrix4x4 motion = start;
    for (int round = 0; round < rounds; ++round) {
        // At first all count alike, since all may be far off.
        const float reach = tolerance * float(1 << std::max(rounds - 3 - round, 0));
        const QVector3D pivot = motion.map(middle);
        Matrix6 normal = Matrix6::Zero();
        Vector6 gradient = Vector6::Zero();
        for (std::size_t vertex = 0; vertex < points.size(); ++vertex) {
            const Sighting& seen = sightings.each[vertex];
            if (stiffness[vertex] == 0 || seen.precision.trace() == 0) {
                continue;
            }
            const QVector3D at = motion.map(points[vertex]);
            const QVector3D step = at - sightings.origins[vertex];
            const QVector3D arm = (at - pivot) / lever;
            Eigen::Matrix<float, 3, 6> slope;
            slope << 0, arm.z(), -arm.y(), 1, 0, 0, -arm.z(), 0, arm.x(), 0, 1, 0, arm.y(),
                -arm.x(), 0, 0, 0, 1;
            const float weight = stiffness[vertex] / (1 + square(seen.missOf(step) / reach));
            normal += (weight * slope.transpose() * seen.precision * slope).cast<double>();
            gradient += (weight * slope.transpose() * seen.from(step).pull).cast<double>();
        }
        normal.diagonal().array() += 1e-6 * normal.trace() + 1e-12;
        const Eigen::Matrix<float, 6, 1> change = normal.ldlt().solve(gradient).cast<float>();
        const QVector3D rotation = toQt(change.head<3>()) / lever;
        QMatrix4x4 update;
        update.translate(pivot + toQt(change.tail<3>()));
        update.rotate(QQuaternion::fromAxisAndAngle(unit(rotation, {1, 0, 0}),
                                                    qRadiansToDegrees(length(rotation))));
        update.translate(-pivot);
        motion = update * motion;
    }
    // Thousands of frames of products must stay a rotation.
    QMatrix4x4 rigid;
    rigid.translate(motion.column(3).toVector3D());
    rigid.rotate(QQuaternion::fromRotationMatrix(motion.toGenericMatrix<3, 3>()).normalized());
    // From its numbers alone, as the cache gives it back. QMatrix4x4 remembers how it was made, and
    // then inverts with other rounding, so a resumed run would differ.
    return QMatrix4x4(rigid.transposed().constData());
}

} // namespace furrow
