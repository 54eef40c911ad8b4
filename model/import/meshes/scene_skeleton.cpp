#include "model/import/meshes/scene_skeleton.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"

namespace furrow {
namespace {

QMatrix4x4 toQt(const aiMatrix4x4& matrix) {
    return QMatrix4x4(matrix[0]);
}

} // namespace

QQuaternion orientationOf(const QMatrix4x4& matrix) {
    const QVector3D x = unit(matrix.column(0).toVector3D(), {1, 0, 0});
    const QVector3D y = unit(reject(matrix.column(1).toVector3D(), x), anyPerpendicular(x));
    return QQuaternion::fromAxes(x, y, cross(x, y)).normalized();
}

SceneSkeleton::SceneSkeleton(const aiScene& scene, const QMatrix4x4& upright, bool nodesAreBound,
                             Unskinned unskinned) {
    listNodes(scene, upright);
    for (const aiNode* object : m_objects) {
        bind(scene, *object, nodesAreBound);
    }
    if (unskinned == Unskinned::NodesAreBones && m_skinnedPlacements.empty()) {
        bindEmptyNodes(scene);
    }
    numberBones();
}

void SceneSkeleton::bindEmptyNodes(const aiScene& scene) {
    for (NodePlace& place : m_places) {
        const auto isIt = [&](const auto* object) { return object->mName == place.node->mName; };
        // Assimp adds a root above a file's nodes, except in a glTF that has only one.
        const bool isAdded =
            place.node->mParent == nullptr &&
            QStringList{"RootNode", "ROOT", "Scene", ""}.contains(place.node->mName.C_Str());
        if (!isAdded && place.node->mNumMeshes == 0 &&
            std::ranges::none_of(std::span(scene.mCameras, scene.mNumCameras), isIt) &&
            std::ranges::none_of(std::span(scene.mLights, scene.mNumLights), isIt)) {
            place.bound = place.posed;
        }
    }
}

void SceneSkeleton::listNodes(const aiScene& scene, const QMatrix4x4& upright) {
    std::vector<std::pair<const aiNode*, QMatrix4x4>> pending{{scene.mRootNode, upright}};
    while (!pending.empty()) {
        const auto [node, above] = pending.back();
        pending.pop_back();
        m_indices[node] = m_places.size();
        // Where an object and a bone share a name, weights mean the bone.
        if (node->mNumMeshes == 0 || !m_indicesByName.contains(node->mName.C_Str())) {
            m_indicesByName[node->mName.C_Str()] = m_places.size();
        }
        m_places.push_back({node, above * toQt(node->mTransformation)});
        if (node->mNumMeshes > 0) {
            m_objects.push_back(node);
        }
        for (unsigned child = node->mNumChildren; child-- > 0;) {
            pending.emplace_back(node->mChildren[child], m_places.back().posed);
        }
    }
}

std::size_t SceneSkeleton::indexOf(const aiBone& bone) const {
    const auto found = m_indicesByName.find(bone.mName.C_Str());
    if (found == m_indicesByName.end()) {
        throw Error(phrase("The mesh is weighted to the bone \"%1\", which the file lacks.",
                           bone.mName.C_Str()));
    }
    return found->second;
}

void SceneSkeleton::bind(const aiScene& scene, const aiNode& object, bool nodesAreBound) {
    std::map<std::size_t, QMatrix4x4> meshToBone;
    for (const unsigned mesh : std::span(object.mMeshes, object.mNumMeshes)) {
        for (const aiBone* bone :
             std::span(scene.mMeshes[mesh]->mBones, scene.mMeshes[mesh]->mNumBones)) {
            meshToBone.emplace(indexOf(*bone), toQt(bone->mOffsetMatrix));
        }
    }
    if (meshToBone.empty()) {
        return;
    }
    const NodePlace& topmost = m_places[meshToBone.begin()->first];
    const QMatrix4x4 placement =
        nodesAreBound ? placeOf(&object).posed
                      : topmost.bound.value_or(topmost.posed) * meshToBone.begin()->second;
    m_skinnedPlacements[&object] = placement;
    for (const auto& [index, offset] : meshToBone) {
        m_places[index].bound = m_places[index].bound.value_or(placement * offset.inverted());
    }
}

void SceneSkeleton::numberBones() {
    for (NodePlace& place : m_places) {
        place.bone =
            place.node->mParent == nullptr ? Bone::noParent : placeOf(place.node->mParent).bone;
        if (place.bound) {
            const QVector3D position = place.bound->column(3).toVector3D();
            if (!isFinite(position)) {
                throw Error(phrase("The bone \"%1\" is damaged.", place.node->mName.C_Str()));
            }
            m_bones.push_back({uniqueName(place.node->mName.C_Str(), namesOf(m_bones)), place.bone,
                               position, orientationOf(*place.bound)});
            place.bone = int(m_bones.size()) - 1;
        }
    }
}

QMatrix4x4 SceneSkeleton::placement(const aiNode& object) const {
    if (const auto skinned = m_skinnedPlacements.find(&object);
        skinned != m_skinnedPlacements.end()) {
        return skinned->second;
    }
    for (const aiNode* node = &object; node != nullptr; node = node->mParent) {
        if (const NodePlace& carrier = placeOf(node); carrier.bound) {
            return *carrier.bound * carrier.posed.inverted() * placeOf(&object).posed;
        }
    }
    return placeOf(&object).posed;
}

std::vector<Influence> SceneSkeleton::influences(const aiNode& object, const aiMesh& mesh) const {
    std::vector<Influence> found;
    std::vector<float> sums(mesh.mNumVertices);
    for (const aiBone* bone : std::span(mesh.mBones, mesh.mNumBones)) {
        const auto index = Index(m_places[indexOf(*bone)].bone);
        for (const aiVertexWeight& weight : std::span(bone->mWeights, bone->mNumWeights)) {
            if (weight.mWeight > 0 && weight.mVertexId < mesh.mNumVertices) {
                found.push_back({weight.mVertexId, index, weight.mWeight});
                sums[weight.mVertexId] += weight.mWeight;
            }
        }
    }
    for (Influence& influence : found) {
        influence.weight /= sums[influence.vertex];
    }
    if (const int carrier = placeOf(&object).bone; found.empty() && carrier != Bone::noParent) {
        for (Index vertex = 0; vertex < mesh.mNumVertices; ++vertex) {
            found.push_back({vertex, Index(carrier), 1});
        }
    }
    std::ranges::stable_sort(found, {}, &Influence::vertex);
    return found;
}

} // namespace furrow
