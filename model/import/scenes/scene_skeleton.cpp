#include "model/import/scenes/scene_skeleton.h"

#include "model/base/core/error.h"
#include "model/base/core/vectors.h"

namespace furrow {
namespace {

bool canBeUndone(const Affine& matrix) {
    return matrix.matrix().allFinite() && matrix.inverse().matrix().allFinite();
}

/// A right-handed frame whose X is the first column, and whose XY plane holds the second.
Eigen::Matrix3d frameOf(const Eigen::Matrix3d& columns) {
    Eigen::Matrix3d frame;
    frame.col(0) =
        columns.col(0).squaredNorm() > 0 ? columns.col(0).normalized() : Eigen::Vector3d(1, 0, 0);
    const Eigen::Vector3d normal = frame.col(0).cross(columns.col(1));
    frame.col(2) = normal.squaredNorm() > 0 ? normal.normalized() : frame.col(0).unitOrthogonal();
    frame.col(1) = frame.col(2).cross(frame.col(0));
    return frame;
}

/// The pose with which skinningMatrices() puts `motion` on top of the parent's matrix.
BonePose bonePoseFor(const Affine& motion, const Bone& bone) {
    const QQuaternion rest = bone.orientation;
    const Eigen::Matrix3d axes = Eigen::Quaterniond(rest.scalar(), rest.x(), rest.y(), rest.z())
                                     .normalized()
                                     .toRotationMatrix();
    const Eigen::Matrix3d columns = motion.linear() * axes;
    Eigen::Matrix3d frame = frameOf(columns);
    if (frame.col(2).dot(columns.col(2)) < 0) {
        // It is mirrored. The axis to mirror is the one that leaves least to the rotation.
        const Eigen::Vector3d agreement(frame.col(0).dot(axes.col(0)),
                                        frame.col(1).dot(axes.col(1)),
                                        -frame.col(2).dot(axes.col(2)));
        Eigen::Index axis = 0;
        agreement.minCoeff(&axis);
        frame.col(2) *= -1;
        frame.col(axis) *= -1;
    }
    const Eigen::Matrix3d distortion = frame.transpose() * columns;
    const Eigen::AngleAxisd turn(Eigen::Quaterniond(Eigen::Matrix3d(frame * axes.transpose())));
    const Eigen::Vector3d pivot = toEigen(bone.position);
    return {toQt(turn.axis() * qRadiansToDegrees(turn.angle())), toQt(motion * pivot - pivot),
            toQt(distortion.diagonal() - Eigen::Vector3d::Ones()),
            toQt({distortion(0, 1), distortion(0, 2), distortion(1, 2)})};
}

/// Whether two placements put a mesh of these bounds in one place, but for rounding.
bool placeAlike(const Affine& a, const Affine& b, const Bounds& bounds) {
    const Eigen::Vector3d centre = toEigen(bounds.centre());
    const Eigen::Matrix3d extent = toEigen(bounds.size()).asDiagonal();
    const double apart =
        (a * centre - b * centre).norm() + ((a.linear() - b.linear()) * extent).norm() / 2;
    return apart <= 5e-5 * ((a * centre).norm() + (a.linear() * extent).norm());
}

} // namespace

QQuaternion orientationOf(const Affine& matrix) {
    const Eigen::Quaterniond turn(frameOf(matrix.linear()));
    return QQuaternion(float(turn.w()), toQt(turn.vec())) * (turn.w() < 0 ? -1.0F : 1.0F);
}

SceneSkeleton::SceneSkeleton(const FileScene& scene, const SceneSurvey& survey, Unskinned unskinned)
    : m_scene(scene), m_places(scene.nodes.size()) {
    std::vector<std::size_t> skinned;
    for (std::size_t node = 0; node < m_places.size(); ++node) {
        if (scene.nodes[node].mesh && !scene.nodes[node].joints.empty()) {
            skinned.push_back(node);
        }
    }
    // The mesh with most joints sets the bind pose.
    std::ranges::stable_sort(skinned, std::greater(),
                             [&](std::size_t node) { return scene.nodes[node].joints.size(); });
    for (const std::size_t node : skinned) {
        bindSkin(node);
    }
    chooseBones(survey, skinned.empty() ? unskinned : Unskinned::HasNoBones);
    for (const std::size_t node : skinned) {
        matchJoints(node);
    }
}

Affine SceneSkeleton::carryOf(std::size_t node) const {
    for (std::optional<std::size_t> above = node; above; above = m_scene.nodes[*above].parent) {
        if (m_places[*above].isInSkin) {
            return *m_places[*above].rest * m_scene.shown.world[*above].inverse();
        }
    }
    return Affine::Identity();
}

Affine SceneSkeleton::skinPlacementOf(std::size_t node, const std::vector<float>& skin) const {
    const SceneNode& own = m_scene.nodes[node];
    const SkinJoint* heaviestBound = nullptr;
    const SkinJoint* topmost = nullptr;
    float most = -1;
    for (std::size_t slot = 0; slot < own.joints.size(); ++slot) {
        const SkinJoint& joint = own.joints[slot];
        if (!canBeUndone(joint.inverseBind)) {
            continue;
        }
        topmost = topmost == nullptr || joint.node < topmost->node ? &joint : topmost;
        if (m_places[joint.node].isInSkin && skin[slot] > most) {
            most = skin[slot];
            heaviestBound = &joint;
        }
    }
    if (heaviestBound != nullptr) {
        return *m_places[heaviestBound->node].rest * heaviestBound->inverseBind;
    }
    if (m_scene.nodesPlaceSkins || topmost == nullptr) {
        return m_scene.shown.world[node] * own.meshOffset;
    }
    return carryOf(topmost->node) * m_scene.shown.world[topmost->node] * topmost->inverseBind;
}

void SceneSkeleton::bindSkin(std::size_t node) {
    const SceneNode& own = m_scene.nodes[node];
    const std::vector<float> skin = skinOfBones(m_scene.meshes[*own.mesh].mesh, own.joints.size());
    const Affine placement = skinPlacementOf(node, skin);
    m_places[node].skinPlacement = placement;
    for (std::size_t slot = 0; slot < own.joints.size(); ++slot) {
        const SkinJoint& joint = own.joints[slot];
        NodePlace& place = m_places[joint.node];
        place.isBone = true;
        if (!canBeUndone(joint.inverseBind) && skin[slot] > 0) {
            throw Error(phrase("The bind matrix of the bone \"%1\" is damaged.",
                               m_scene.nodes[joint.node].name));
        }
        if (!place.isInSkin && canBeUndone(joint.inverseBind)) {
            place.rest = placement * joint.inverseBind.inverse();
            place.isInSkin = true;
        }
    }
}

void SceneSkeleton::chooseBones(const SceneSurvey& survey, Unskinned unskinned) {
    const std::vector<SceneNode>& nodes = m_scene.nodes;
    // Whether it would move a mesh that no bone below it can.
    std::vector<bool> carriesMesh(nodes.size());
    for (std::size_t node = nodes.size(); node-- > 0;) {
        const SceneNode& own = nodes[node];
        carriesMesh[node] = carriesMesh[node] || (own.mesh && own.joints.empty());
        const bool isEmpty = own.kind == SceneNode::Kind::Object && !own.mesh;
        m_places[node].isBone |= own.kind == SceneNode::Kind::Joint ||
                                 (carriesMesh[node] && survey.moves[node]) ||
                                 (isEmpty && unskinned == Unskinned::NodesAreBones);
        if (own.parent && carriesMesh[node]) {
            carriesMesh[*own.parent] = true;
        }
    }
    for (std::size_t node = 0; node < nodes.size(); ++node) {
        NodePlace& place = m_places[node];
        const std::optional<std::size_t> parent = nodes[node].parent;
        if (!place.rest) {
            // Under an object that only its animation unfolds, children keep their places on it.
            const bool followsParent = parent && !survey.moves[node];
            place.rest = followsParent
                             ? *m_places[*parent].rest * m_scene.shown.world[*parent].inverse() *
                                   m_scene.shown.world[node]
                             : carryOf(node) * survey.unfolded[node];
        }
        place.carrier = parent ? m_places[*parent].carrier : Bone::noParent;
        if (place.isBone) {
            place.carrier = addBone(node, place.carrier, *place.rest, nodes[node].name);
        }
    }
}

int SceneSkeleton::addBone(std::size_t node, int parent, const Affine& bind, const QString& name) {
    if (!canBeUndone(bind) || !(bind.translation().norm() < 1e9)) {
        throw Error(phrase("The bone \"%1\" is damaged.", name));
    }
    m_bones.push_back({m_names.take(name.isEmpty() ? "Bone" : name), parent,
                       toQt(bind.translation()), orientationOf(bind)});
    m_sources.push_back({node, bind.inverse()});
    return int(m_bones.size()) - 1;
}

void SceneSkeleton::matchJoints(std::size_t node) {
    const SceneNode& own = m_scene.nodes[node];
    const Mesh& mesh = m_scene.meshes[*own.mesh].mesh;
    std::vector<Bounds> held(own.joints.size());
    for (const Influence& influence : mesh.influences) {
        held[influence.bone].add(mesh.positions[influence.vertex]);
    }
    const Affine& placement = *m_places[node].skinPlacement;
    for (std::size_t slot = 0; slot < own.joints.size(); ++slot) {
        const SkinJoint& joint = own.joints[slot];
        int bone = boneOf(joint.node);
        if (!held[slot].isEmpty() &&
            !placeAlike(placement, restOf(joint.node) * joint.inverseBind, held[slot])) {
            bone = addBone(joint.node, bone, placement * joint.inverseBind.inverse(),
                           phrase("%1 for %2", m_bones[bone].name, own.name));
        }
        m_places[node].jointBones.push_back(bone);
    }
}

Affine SceneSkeleton::placementOf(std::size_t node) const {
    return m_places[node].skinPlacement.value_or(restOf(node) * m_scene.nodes[node].meshOffset);
}

std::vector<BonePose> SceneSkeleton::poseAt(const SceneMoment& moment) const {
    std::vector<Affine> undone; // the inverse of each bone's skinning matrix
    std::vector<BonePose> poses;
    undone.reserve(m_bones.size());
    poses.reserve(m_bones.size());
    for (const Bone& bone : m_bones) {
        const BoneSource& source = m_sources[poses.size()];
        const Affine skinning = moment.world[source.node] * source.fromRest;
        undone.push_back(skinning.inverse());
        const BonePose& pose = poses.emplace_back(bonePoseFor(
            bone.parent == Bone::noParent ? skinning : undone[bone.parent] * skinning, bone));
        if (!(length(pose.rotation) + length(pose.translation) + length(pose.stretch) +
                  length(pose.shear) <
              1e12F)) {
            throw Error(phrase("The pose of the bone \"%1\" is damaged.", bone.name));
        }
    }
    return poses;
}

} // namespace furrow
