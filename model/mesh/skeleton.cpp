#include "model/mesh/skeleton.h"

#include "model/core/vectors.h"

namespace furrow {

std::vector<QMatrix4x4> skinningMatrices(const std::vector<Bone>& bones, const BoneTurns& turns) {
    std::vector<QMatrix4x4> matrices;
    matrices.reserve(bones.size());
    for (const Bone& bone : bones) {
        QMatrix4x4 matrix = bone.parent == Bone::noParent ? QMatrix4x4() : matrices[bone.parent];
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
