// Finds a scene's bones in their bind pose, and where each object stands in that.
#pragma once

#include "model/base/core/names.h"
#include "model/base/mesh/skeleton.h"
#include "model/import/scenes/scene_reader.h"
#include "model/import/scenes/scene_survey.h"

namespace furrow {

/// Drops scale, shear and mirroring.
QQuaternion orientationOf(const Affine& matrix);

/// The bones are the scene's joints, and the nodes that an animation moves with a mesh on or below
/// them.
///
/// A character has one bind pose. Where a second mesh was bound with a joint somewhere else, that
/// mesh gets a bone of its own under the joint's, and the file's pose brings the two together.
class SceneSkeleton {
public:
    SceneSkeleton(const FileScene& scene, const SceneSurvey& survey, Unskinned unskinned);

    const std::vector<Bone>& bones() const { return m_bones; }

    /// The node's own bone, or Bone::noParent.
    int boneOf(std::size_t node) const {
        return m_places[node].isBone ? m_places[node].carrier : Bone::noParent;
    }
    /// Its own, or the nearest above it.
    int carrierOf(std::size_t node) const { return m_places[node].carrier; }
    /// For each of a skinned node's joints.
    const std::vector<int>& jointBonesOf(std::size_t node) const {
        return m_places[node].jointBones;
    }

    bool isInSkin(std::size_t node) const { return m_places[node].isInSkin; }
    /// Where the node is in the bind pose.
    const Affine& restOf(std::size_t node) const { return *m_places[node].rest; }
    /// Takes a node's mesh into the character's space, in the bind pose.
    Affine placementOf(std::size_t node) const;

    /// What puts every bone where the moment has its node.
    std::vector<BonePose> poseAt(const SceneMoment& moment) const;

private:
    struct NodePlace {
        std::optional<Affine> rest;
        std::optional<Affine> skinPlacement;
        bool isInSkin = false;
        bool isBone = false;
        int carrier = Bone::noParent;
        std::vector<int> jointBones;
    };

    struct BoneSource {
        std::size_t node = 0;
        Affine fromRest; ///< the inverse of its bind matrix
    };

    void bindSkin(std::size_t node);
    Affine skinPlacementOf(std::size_t node, const std::vector<float>& skin) const;
    /// From where the file shows a node to the bind pose, by its nearest ancestor that is in a
    /// skin.
    Affine carryOf(std::size_t node) const;
    void chooseBones(const SceneSurvey& survey, Unskinned unskinned);
    int addBone(std::size_t node, int parent, const Affine& bind, const QString& name);
    void matchJoints(std::size_t node);

    const FileScene& m_scene;
    std::vector<NodePlace> m_places;
    std::vector<Bone> m_bones;
    std::vector<BoneSource> m_sources;
    NameMaker m_names;
};

} // namespace furrow
