// Bones, and the matrices with which a pose moves the skin.
#pragma once

#include <QMatrix4x4>
#include <QQuaternion>
#include <QString>

#include <map>
#include <vector>

namespace furrow {

struct Bone {
    static constexpr int noParent = -1;
    QString name;
    int parent = noParent;   ///< parents come before their children
    QVector3D position;      ///< at rest, in the character's space
    QQuaternion orientation; ///< at rest, in the character's space
    bool operator==(const Bone&) const = default;
};

/// Each named bone's turn as a rotation vector: the axis times the angle in degrees. The axes are
/// the character's at rest, so that "X" nods any head, and turns can be scaled and added.
using BoneTurns = std::map<QString, QVector3D>;

/// How far each named bone is moved from its place on its parent, in millimetres along the same
/// axes.
using BoneMoves = std::map<QString, QVector3D>;

QQuaternion rotationOf(QVector3D turn);
/// The shorter way round.
QVector3D turnOf(QQuaternion rotation);

/// For each bone, the matrix that takes a point at rest to where the bone carries it.
std::vector<QMatrix4x4> skinningMatrices(const std::vector<Bone>& bones, const BoneTurns& turns,
                                         const BoneMoves& moves);

} // namespace furrow
