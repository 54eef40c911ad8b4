#include "model/character/rig/joints.h"

#include <QtMath>

namespace furrow {
namespace {

/// Equation 4.6, for two directions that are `fullBend` degrees apart when fully bent.
float bendShare(QVector3D from, QVector3D to, float fullBend) {
    return saturate((1 - dot(from, to)) /
                    std::max(1 - std::cos(qDegreesToRadians(fullBend)), 1e-6F));
}

} // namespace

std::vector<QVector3D> boneTips(const Mesh& mesh, const std::vector<Bone>& bones) {
    std::vector<QVector4D> skin(bones.size());
    for (const Influence& influence : mesh.influences) {
        skin[influence.bone] += QVector4D(mesh.positions[influence.vertex], 1) * influence.weight;
    }
    std::vector<QVector3D> tips;
    tips.reserve(bones.size());
    for (std::size_t bone = 0; bone < bones.size(); ++bone) {
        tips.push_back(skin[bone].w() > 0 ? skin[bone].toVector3DAffine() : bones[bone].position);
    }
    // Children come last, so going backwards each is complete before its parent is reached.
    std::vector<float> carried(bones.size());
    std::vector<float> heaviestChild(bones.size(), -1);
    for (std::size_t bone = bones.size(); bone-- > 0;) {
        carried[bone] += 1;
        if (bones[bone].parent == Bone::noParent) {
            continue;
        }
        const auto parent = std::size_t(bones[bone].parent);
        const float span = length(bones[bone].position - bones[parent].position);
        carried[parent] += carried[bone];
        // Among equals the furthest wins, so that a twist bone does not end its limb early.
        if (const float score = carried[bone] + span * 1e-4F;
            span > 1 && score > heaviestChild[parent]) {
            heaviestChild[parent] = score;
            tips[parent] = bones[bone].position;
        }
    }
    return tips;
}

Joints::Joints(const Surface& surface, const std::vector<Bone>& bones)
    : m_bones(bones), m_tips(boneTips(surface.mesh(), bones)),
      m_height(surface.bounds().size().y()) {}

QVector3D Joints::direction(std::size_t bone) const {
    return unit(reach(bone), {0, 1, 0});
}

QVector3D Joints::approach(std::size_t bone) const {
    const int parent = m_bones[bone].parent;
    return parent == Bone::noParent ? QVector3D()
                                    : m_bones[bone].position - m_bones[parent].position;
}

QVector3D Joints::posedDirection(std::size_t bone, const BonePose& pose) const {
    return quaternionOf(pose.rotation).rotatedVector(direction(bone));
}

QVector3D Joints::travel(std::size_t bone, const BonePose& pose) const {
    return (posedDirection(bone, pose) - direction(bone)) * length(reach(bone)) + pose.translation;
}

std::optional<float> Joints::towards(std::size_t bone, const BonePose& reference,
                                     const BonePose& pose) const {
    const QVector3D whole = travel(bone, reference);
    if (whole.lengthSquared() < 1e-4F) {
        return std::nullopt;
    }
    // The dissertation divides by the length, which gives a distance and not a share.
    return saturate(dot(travel(bone, pose), whole) / whole.lengthSquared());
}

float Joints::hingeBend(std::size_t bone, float tightest, const BonePose& pose) const {
    return bendShare(straightOn(bone), posedDirection(bone, pose), 180 - tightest);
}

QVector3D Joints::leanOf(std::size_t bone, Quadrant quadrant) const {
    const QVector3D along = direction(bone);
    const QVector3D front = unit(reject({0, 0, 1}, along), {0, 1, 0});
    const QVector3D across = cross(along, front);
    const QVector3D left = across.x() < 0 ? -across : across;
    return std::array{front, -front, left, -left}[std::size_t(quadrant)];
}

float Joints::ballBend(std::size_t bone, const BallDriver& driver, const BonePose& pose) const {
    const QVector3D posed = posedDirection(bone, pose);
    const QVector3D lean = unit(reject(posed, direction(bone)));
    // Squared cosines sum to one. The dissertation's thresholds would make the wrinkles pop.
    return bendShare(direction(bone), posed, driver.fullBend) *
           square(std::max(dot(lean, leanOf(bone, driver.quadrant)), 0.0F));
}

QVector3D Joints::hingeRotation(std::size_t bone, float between) const {
    const QVector3D upper = straightOn(bone);
    const float bent = qRadiansToDegrees(angleBetween(upper, direction(bone)));
    // A straight limb does not say how it bends: legs fold backwards, and all else forwards.
    const bool isLeg =
        upper.y() < -0.9F && m_bones[bone].position.y() - m_tips[bone].y() > 0.19F * m_height;
    const QVector3D towardsFold = bent > 12 ? direction(bone) : QVector3D(0, 0, isLeg ? -1 : 1);
    const QVector3D axis = unit(cross(upper, towardsFold), {1, 0, 0});
    const QVector3D goal = quaternionOf(axis * (180 - between)).rotatedVector(upper);
    return rotationVectorOf(QQuaternion::rotationTo(direction(bone), goal));
}

QVector3D Joints::ballRotation(std::size_t bone, const BallDriver& driver) const {
    return cross(direction(bone), leanOf(bone, driver.quadrant)) * driver.fullBend;
}

std::vector<std::size_t> Joints::hinges() const {
    const float shortest = std::max(0.11F * m_height, 120.0F);
    std::vector<std::size_t> found;
    for (std::size_t bone = 0; bone < m_bones.size(); ++bone) {
        const QVector3D lower = reach(bone);
        const bool areLong = length(approach(bone)) > shortest && length(lower) > shortest;
        if (areLong && angleBetween(approach(bone), lower) < 1 && unit(lower).y() < 0.7F) {
            found.push_back(bone);
        }
    }
    return found;
}

} // namespace furrow
