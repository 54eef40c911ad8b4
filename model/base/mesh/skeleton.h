// Bones, and the matrices with which a pose moves the skin.
#pragma once

#include "model/base/mesh/mesh.h"

#include <QMatrix4x4>
#include <QQuaternion>

namespace furrow {

struct Bone {
    static constexpr int noParent = -1;
    QString name;
    int parent = noParent;   ///< parents come before their children
    QVector3D position;      ///< at rest, in the character's space
    QQuaternion orientation; ///< at rest, in the character's space
    BoneId id = BoneId::minted(name);
    bool operator==(const Bone&) const = default;
};

/// How far a bone is from its rest on its parent. The axes are the character's at rest, so that "X"
/// nods any head.
struct BonePose {
    /// A rotation vector: the axis times the angle in degrees. These can be scaled and added.
    QVector3D rotation;
    QVector3D translation; ///< in millimetres
    /// Its scale less one, along its own axes. This and the shear act before the rotation.
    QVector3D stretch;
    /// X by Y, X by Z and Y by Z, of its own axes. Files have it only under an unevenly scaled
    /// parent.
    QVector3D shear;

    bool operator==(const BonePose&) const = default;
};

QQuaternion quaternionOf(QVector3D rotation);
/// The shorter way round.
QVector3D rotationVectorOf(QQuaternion rotation);

/// For each bone, the matrix that takes a point at rest to where the bone carries it.
std::vector<QMatrix4x4> skinningMatrices(const std::vector<Bone>& bones,
                                         std::span<const BonePose> poses);

/// Each bone's weight summed over the mesh.
std::vector<float> skinOfBones(const Mesh& mesh, std::size_t boneCount);
/// One for each of the mesh's vertices.
std::vector<float> weightsOfBone(const Mesh& mesh, std::size_t bone);

} // namespace furrow
