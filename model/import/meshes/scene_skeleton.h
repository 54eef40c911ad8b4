// Finds the skeleton of an Assimp scene in its bind pose, and where each object stands in it.
#pragma once

#include "model/base/mesh/mesh.h"
#include "model/base/mesh/skeleton.h"
#include "model/import/meshes/scene_reader.h"

#include <assimp/scene.h>

#include <optional>

namespace furrow {

/// Drops scale, shear and mirroring.
QQuaternion orientationOf(const QMatrix4x4& matrix);

class SceneSkeleton {
public:
    /// `upright` is applied above the root. `nodesAreBound` is true for FBX, where a skinned
    /// object's own node says where it was bound; in glTF and COLLADA only the bones say.
    SceneSkeleton(const aiScene& scene, const QMatrix4x4& upright, bool nodesAreBound,
                  Unskinned unskinned = Unskinned::HasNoBones);

    const std::vector<Bone>& bones() const { return m_bones; }

    /// The nodes that carry meshes, in the file's order.
    const std::vector<const aiNode*>& objects() const { return m_objects; }

    /// Takes an object's vertices into the character's space, in the bind pose.
    QMatrix4x4 placement(const aiNode& object) const;

    /// Ordered by vertex and normalised. A mesh with no weights follows the bone that it hangs
    /// from, if any.
    std::vector<Influence> influences(const aiNode& object, const aiMesh& mesh) const;

private:
    struct NodePlace {
        const aiNode* node = nullptr;
        QMatrix4x4 posed;                ///< as the file shows it
        std::optional<QMatrix4x4> bound; ///< for a bone
        int bone = Bone::noParent;       ///< itself, or the nearest above
    };

    void listNodes(const aiScene& scene, const QMatrix4x4& upright);
    void bind(const aiScene& scene, const aiNode& object, bool nodesAreBound);
    void bindEmptyNodes(const aiScene& scene);
    void numberBones();
    std::size_t indexOf(const aiBone& bone) const;
    const NodePlace& placeOf(const aiNode* node) const { return m_places[m_indices.at(node)]; }

    std::vector<NodePlace> m_places; ///< parents first
    std::map<const aiNode*, std::size_t> m_indices;
    std::map<std::string, std::size_t> m_indicesByName;
    std::map<const aiNode*, QMatrix4x4> m_skinnedPlacements;
    std::vector<const aiNode*> m_objects;
    std::vector<Bone> m_bones;
};

} // namespace furrow
