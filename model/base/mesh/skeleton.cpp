#include "model/base/mesh/skeleton.h"

#include "model/base/core/vectors.h"

namespace furrow {

namespace {

/// In the character's axes, about the origin.
QMatrix4x4 distortionOf(const Bone& bone, QVector3D stretch, QVector3D shear) {
    QMatrix4x4 own;
    own.setRow(0, {1 + stretch.x(), shear.x(), shear.y(), 0});
    own.setRow(1, {0, 1 + stretch.y(), shear.z(), 0});
    own.setRow(2, {0, 0, 1 + stretch.z(), 0});
    const QMatrix4x4 axes(bone.orientation.toRotationMatrix());
    return axes * own * axes.transposed();
}

} // namespace

QQuaternion quaternionOf(QVector3D rotation) {
    return QQuaternion::fromAxisAndAngle(unit(rotation, {1, 0, 0}), length(rotation));
}

QVector3D rotationVectorOf(QQuaternion rotation) {
    const QVector3D axis = rotation.scalar() < 0 ? -rotation.vector() : rotation.vector();
    return unit(axis) * std::atan2(length(axis), std::abs(rotation.scalar())) * (360 / pi);
}

std::vector<QMatrix4x4> skinningMatrices(const std::vector<Bone>& bones,
                                         std::span<const BonePose> poses) {
    std::vector<QMatrix4x4> matrices;
    matrices.reserve(bones.size());
    for (const Bone& bone : bones) {
        QMatrix4x4 matrix = bone.parent == Bone::noParent ? QMatrix4x4() : matrices[bone.parent];
        const auto [rotation, translation, stretch, shear] = poses[matrices.size()];
        const bool isDistorted = !stretch.isNull() || !shear.isNull();
        if (!translation.isNull()) {
            matrix.translate(translation);
        }
        if (!rotation.isNull() || isDistorted) {
            matrix.translate(bone.position);
            matrix.rotate(length(rotation), unit(rotation, {1, 0, 0}));
            if (isDistorted) {
                matrix *= distortionOf(bone, stretch, shear);
            }
            matrix.translate(-bone.position);
        }
        matrices.push_back(matrix);
    }
    return matrices;
}

std::vector<float> skinOfBones(const Mesh& mesh, std::size_t boneCount) {
    std::vector<float> sums(boneCount);
    for (const Influence& influence : mesh.influences) {
        sums[influence.bone] += influence.weight;
    }
    return sums;
}

std::vector<float> weightsOfBone(const Mesh& mesh, std::size_t bone) {
    std::vector<float> weights(mesh.positions.size());
    for (const Influence& influence : mesh.influences) {
        weights[influence.vertex] += influence.bone == bone ? influence.weight : 0;
    }
    return weights;
}

} // namespace furrow
