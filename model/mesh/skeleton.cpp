#include "model/mesh/skeleton.h"

#include "model/core/vectors.h"

namespace furrow {

QQuaternion rotationOf(QVector3D turn) {
    return QQuaternion::fromAxisAndAngle(unit(turn, {1, 0, 0}), length(turn));
}

QVector3D turnOf(QQuaternion rotation) {
    const QVector3D axis = rotation.scalar() < 0 ? -rotation.vector() : rotation.vector();
    return unit(axis) * std::atan2(length(axis), std::abs(rotation.scalar())) * (360 / pi);
}

std::vector<QMatrix4x4> skinningMatrices(const std::vector<Bone>& bones, const BoneTurns& turns,
                                         const BoneMoves& moves) {
    std::vector<QMatrix4x4> matrices;
    matrices.reserve(bones.size());
    for (const Bone& bone : bones) {
        QMatrix4x4 matrix = bone.parent == Bone::noParent ? QMatrix4x4() : matrices[bone.parent];
        if (const auto move = moves.find(bone.name); move != moves.end()) {
            matrix.translate(move->second);
        }
        if (const auto turn = turns.find(bone.name); turn != turns.end()) {
            matrix.translate(bone.position);
            matrix.rotate(length(turn->second), unit(turn->second, {1, 0, 0}));
            matrix.translate(-bone.position);
        }
        matrices.push_back(matrix);
    }
    return matrices;
}

} // namespace furrow
