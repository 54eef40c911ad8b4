// COLLADA, through Assimp.
#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/base/core/registry.h"
#include "model/base/files/file_access.h"
#include "model/import/collada/collada_morphs.h"
#include "model/import/scenes/file_scene.h"
#include "model/import/scenes/scene_reader.h"
#include <QUrl>
#include <assimp/Importer.hpp>
#include <assimp/config.h>
#include <assimp/scene.h>

namespace furrow {
namespace {

QVector3D fromAssimp(const aiVector3D& v) {
    return {v.x, v.y, v.z};
}

Affine fromAssimp(const aiMatrix4x4& rows) {
    Affine matrix(Eigen::Matrix4f(&rows.a1).transpose().cast<double>());
    matrix.makeAffine();
    return matrix;
}

template <class SceneKey, class Value>
Value keyedValue(std::span<const SceneKey> keys, double tick, Value unkeyed) {
    const auto after = std::ranges::upper_bound(keys, tick, {}, &SceneKey::mTime);
    if (after == keys.begin()) {
        return keys.empty() ? unkeyed : after->mValue;
    }
    const SceneKey& before = *std::prev(after);
    Value value = before.mValue;
    if (after != keys.end()) {
        Assimp::Interpolator<Value>()(value, before.mValue, after->mValue,
                                      float((tick - before.mTime) / (after->mTime - before.mTime)));
    }
    return value;
}

aiMatrix4x4 keyedMatrix(const aiNode& node, const aiNodeAnim& keys, double tick) {
    aiVector3D scale;
    aiQuaternion rotation;
    aiVector3D position;
    node.mTransformation.Decompose(scale, rotation, position);
    return {keyedValue<aiVectorKey>({keys.mScalingKeys, keys.mNumScalingKeys}, tick, scale),
            keyedValue<aiQuatKey>({keys.mRotationKeys, keys.mNumRotationKeys}, tick, rotation)
                .Normalize(),
            keyedValue<aiVectorKey>({keys.mPositionKeys, keys.mNumPositionKeys}, tick, position)};
}

/// What the animations need for as long as they live.
struct ColladaNodes {
    Assimp::Importer importer;
    std::vector<const aiNode*> nodes;
    std::vector<std::optional<std::size_t>> parents;
    std::vector<std::vector<float>> weights;
    Affine upright = Affine::Identity();

    SceneMoment moment(const std::map<std::size_t, const aiNodeAnim*>& keys, double tick) const {
        SceneMoment moment{{}, weights};
        for (std::size_t node = 0; node < nodes.size(); ++node) {
            const aiMatrix4x4 local = keys.contains(node)
                                          ? keyedMatrix(*nodes[node], *keys.at(node), tick)
                                          : nodes[node]->mTransformation;
            moment.world.push_back((parents[node] ? moment.world[*parents[node]] : upright) *
                                   fromAssimp(local));
        }
        return moment;
    }
};

FileMaterial colladaMaterial(const aiMaterial& source, NameMaker& names) {
    FileMaterial material;
    for (const auto& [kind, type] : {std::pair(MapKind::Albedo, aiTextureType_DIFFUSE),
                                     {MapKind::Normal, aiTextureType_NORMALS},
                                     {MapKind::Specular, aiTextureType_SPECULAR},
                                     {MapKind::Bump, aiTextureType_HEIGHT},
                                     {MapKind::Emission, aiTextureType_EMISSIVE},
                                     {MapKind::Opacity, aiTextureType_OPACITY}}) {
        unsigned set = 0;
        if (aiString path; source.GetTexture(type, 0, &path, nullptr, &set) == AI_SUCCESS) {
            material.texture(kind) = {.path = path.C_Str(), .use = {{int(std::min(set, 7U))}}};
        }
    }
    const auto colourOf = [&](const char* key, unsigned type, unsigned index, Colour fallback) {
        aiColor3D colour;
        return source.Get(key, type, index, colour) == AI_SUCCESS
                   ? Colour(shareFrom(colour.r), shareFrom(colour.g), shareFrom(colour.b))
                   : fallback;
    };
    aiString name;
    source.Get(AI_MATKEY_NAME, name);
    const bool isNamed = name.length > 0 && name != aiString(AI_DEFAULT_MATERIAL_NAME);
    if (isNamed || material.has(MapKind::Albedo)) {
        material.name = names.take(isNamed ? name.C_Str() : "Material");
        material.colour = colourOf(AI_MATKEY_COLOR_DIFFUSE, material.colour);
        material.finish.emission = colourOf(AI_MATKEY_COLOR_EMISSIVE, {});
    }
    material.letMapsReplaceFactors();
    return material;
}

class ColladaReader {
public:
    FileScene read(QByteArray bytes) && {
        m_morphs = detachColladaMorphs(bytes);
        // No post-processing: JoinIdenticalVertices corrupts shapes, and its tangents are not ours.
        Assimp::Importer& importer = m_nodes->importer;
        importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
        importer.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, true);
        errno = 0;
        m_source =
            importer.ReadFileFromMemory(bytes.constData(), std::size_t(bytes.size()), 0, "dae");
        if (m_source == nullptr || m_source->mRootNode == nullptr) {
            throwIfOutOfMemory();
            throw Error(phrase("It is cut short or damaged, or is not DAE. The reader says: %1",
                               QString(importer.GetErrorString()).simplified()));
        }
        // Assimp puts the unit into the root's matrix. Taken out again, it can be overruled.
        if (const double metres =
                fromAssimp(m_source->mRootNode->mTransformation).linear().col(0).norm();
            metres > 1e-9) {
            m_nodes->upright.scale(1 / metres);
            m_scene.millimetresPerUnit = float(1000 * metres);
        }
        m_scene.isWelded = true;
        readMaterials();
        listNodes();
        for (std::size_t node = 0; node < m_scene.nodes.size(); ++node) {
            readMesh(node);
        }
        m_scene.shown = m_nodes->moment({}, 0);
        for (const aiAnimation* animation :
             std::span(m_source->mAnimations, m_source->mNumAnimations)) {
            readAnimation(*animation);
        }
        if (m_source->HasCameras() || m_source->HasLights()) {
            m_scene.warnings.append("Its cameras and lights are left out.");
        }
        return std::move(m_scene);
    }

private:
    void readMaterials() {
        NameMaker names;
        for (const aiMaterial* source : std::span(m_source->mMaterials, m_source->mNumMaterials)) {
            for (TextureReference& texture :
                 m_scene.materials.emplace_back(colladaMaterial(*source, names)).textures) {
                // A height of zero marks a picture that is still in its file format, of mWidth
                // bytes.
                const aiTexture* inside =
                    texture.path.isEmpty()
                        ? nullptr
                        : m_source->GetEmbeddedTexture(qUtf8Printable(texture.path));
                if (inside != nullptr && inside->mHeight == 0) {
                    texture.embedded = m_scene.pictures.size();
                    m_scene.pictures.emplace_back(reinterpret_cast<const char*>(inside->pcData),
                                                  inside->mWidth);
                }
            }
        }
    }

    bool isEquipment(const aiNode& node) const {
        const auto isIt = [&](const auto* thing) { return thing->mName == node.mName; };
        return std::ranges::any_of(std::span(m_source->mCameras, m_source->mNumCameras), isIt) ||
               std::ranges::any_of(std::span(m_source->mLights, m_source->mNumLights), isIt);
    }

    void listNodes() {
        std::vector<const aiNode*> found{m_source->mRootNode};
        std::vector<std::vector<std::size_t>> children;
        for (std::size_t node = 0; node < found.size(); ++node) {
            children.emplace_back();
            for (const aiNode* child :
                 std::span(found[node]->mChildren, found[node]->mNumChildren)) {
                if (std::ranges::count(m_morphs, child->mName.C_Str(), &ColladaMorph::node) == 0) {
                    children.back().push_back(found.size());
                    found.push_back(child);
                }
            }
        }
        std::map<const aiNode*, std::size_t> indices;
        for (const std::size_t index : depthFirstOrder({0}, children)) {
            const aiNode& node = *found[index];
            const std::optional<std::size_t> parent =
                index == 0 ? std::nullopt : std::optional(indices.at(node.mParent));
            indices[&node] = m_scene.nodes.size();
            // Where an object and a bone share a name, weights mean the bone.
            if (node.mNumMeshes == 0 || !m_byName.contains(node.mName.C_Str())) {
                m_byName[node.mName.C_Str()] = m_scene.nodes.size();
            }
            m_scene.nodes.push_back(
                {node.mName.C_Str(), parent,
                 !parent || isEquipment(node) ? SceneNode::Kind::Other : SceneNode::Kind::Object});
            m_nodes->nodes.push_back(&node);
            m_nodes->parents.push_back(parent);
        }
        m_nodes->weights.resize(m_scene.nodes.size());
    }

    /// Assimp gives a node one mesh for each material.
    void readMesh(std::size_t index) {
        const aiNode& node = *m_nodes->nodes[index];
        if (node.mNumMeshes == 0) {
            return;
        }
        SceneMesh own;
        for (unsigned piece = 0; piece < node.mNumMeshes; ++piece) {
            const aiMesh& source = *m_source->mMeshes[node.mMeshes[piece]];
            if (!source.HasPositions() || source.mMaterialIndex >= m_scene.materials.size()) {
                throw Error(phrase("The mesh \"%1\" is damaged.", node.mName.C_Str()));
            }
            const auto first = Index(own.mesh.positions.size());
            m_scene.nodes[index].materials.emplace_back(source.mMaterialIndex);
            addPolygons(source, piece, own);
            addWeights(source, first, m_scene.nodes[index], own.mesh);
            addShapes(source, piece, first, own.shapes);
        }
        std::ranges::stable_sort(own.mesh.influences, {}, &Influence::vertex);
        own.weldSeams();
        m_nodes->weights[index].resize(own.shapes.size());
        m_scene.nodes[index].mesh = m_scene.meshes.size();
        m_scene.meshes.push_back(std::move(own));
    }

    void addPolygons(const aiMesh& source, Index part, SceneMesh& own) {
        Mesh& mesh = own.mesh;
        const auto first = Index(mesh.positions.size());
        for (const aiVector3D& position : std::span(source.mVertices, source.mNumVertices)) {
            mesh.positions.push_back(fromAssimp(position));
        }
        while (own.uvSets.size() < source.GetNumUVChannels()) {
            own.uvSets.append(phrase("TEXCOORD_%1", own.uvSets.size()));
            mesh.moreUvs.resize(std::size_t(own.uvSets.size()) - 1);
        }
        while (own.colourSets.size() < source.GetNumColorChannels()) {
            own.colourSets.append(phrase("COLOR_%1", own.colourSets.size()));
            mesh.colours.emplace_back();
        }
        mesh.padCornerArrays();
        for (const aiFace& face : std::span(source.mFaces, source.mNumFaces)) {
            const std::span ring(face.mIndices, face.mNumIndices);
            if (ring.size() < 3 || std::ranges::max(ring) >= source.mNumVertices) {
                m_scene.warnings.append("Its points and lines are left out.");
                continue;
            }
            mesh.polygons.push_back({Index(mesh.corners.size()), Index(ring.size()), part});
            for (const unsigned vertex : ring) {
                addCorner(source, vertex, first, mesh);
            }
        }
    }

    static void addCorner(const aiMesh& source, unsigned vertex, Index first, Mesh& mesh) {
        const auto uvOf = [&](unsigned set) {
            return source.HasTextureCoords(set)
                       ? fromAssimp(source.mTextureCoords[set][vertex]).toVector2D()
                       : QVector2D();
        };
        mesh.corners.push_back({first + vertex, uvOf(0)});
        const QVector3D normal =
            source.HasNormals() ? fromAssimp(source.mNormals[vertex]) : QVector3D();
        mesh.normals.push_back(isFinite(normal) ? unit(normal) : QVector3D());
        for (unsigned set = 0; set < mesh.moreUvs.size(); ++set) {
            mesh.moreUvs[set].push_back(uvOf(set + 1));
        }
        for (unsigned set = 0; set < mesh.colours.size(); ++set) {
            const aiColor4D colour =
                source.HasVertexColors(set) ? source.mColors[set][vertex] : aiColor4D(1);
            mesh.colours[set].emplace_back(
                toLinear(QVector3D(shareFrom(colour.r), shareFrom(colour.g), shareFrom(colour.b))),
                shareFrom(colour.a));
        }
    }

    void addWeights(const aiMesh& source, Index first, SceneNode& node, Mesh& mesh) {
        for (const aiBone* bone : std::span(source.mBones, source.mNumBones)) {
            const auto found = m_byName.find(bone->mName.C_Str());
            if (found == m_byName.end()) {
                throw Error(phrase("The mesh is weighted to the bone \"%1\", which the file lacks.",
                                   bone->mName.C_Str()));
            }
            const auto slot =
                Index(std::ranges::find(node.joints, found->second, &SkinJoint::node) -
                      node.joints.begin());
            if (slot == node.joints.size()) {
                node.joints.push_back({found->second, fromAssimp(bone->mOffsetMatrix)});
                m_scene.nodes[found->second].kind = SceneNode::Kind::Joint;
            }
            for (const aiVertexWeight& weight : std::span(bone->mWeights, bone->mNumWeights)) {
                if (weight.mWeight > 0 && weight.mVertexId < source.mNumVertices) {
                    mesh.influences.push_back({first + weight.mVertexId, slot, weight.mWeight});
                }
            }
        }
    }

    void addShapes(const aiMesh& source, unsigned piece, Index first,
                   std::vector<Shape>& shapes) const {
        for (const ColladaMorph& morph : m_morphs) {
            const aiNode* node = m_source->mRootNode->FindNode(qPrintable(morph.node));
            if (morph.mesh != source.mName.C_Str() || node == nullptr ||
                piece >= node->mNumMeshes) {
                continue;
            }
            const aiMesh& target = *m_source->mMeshes[node->mMeshes[piece]];
            if (target.mNumVertices != source.mNumVertices) {
                throw Error(phrase("The shape \"%1\" has %2 vertices, but its mesh has %3.",
                                   morph.shape, target.mNumVertices, source.mNumVertices));
            }
            if (!indexOfName(shapes, morph.shape)) {
                shapes.push_back({morph.shape, Shared(ShapeOffsets())});
            }
            Shared<ShapeOffsets>& all = shapes[*indexOfName(shapes, morph.shape)].offsets;
            ShapeOffsets offsets = *all;
            for (Index vertex = 0; vertex < source.mNumVertices; ++vertex) {
                if (target.mVertices[vertex] != source.mVertices[vertex]) {
                    offsets.push_back({first + vertex, fromAssimp(target.mVertices[vertex] -
                                                                  source.mVertices[vertex])});
                }
            }
            all = Shared(std::move(offsets));
        }
    }

    void readAnimation(const aiAnimation& source) {
        const double ticksPerSecond = source.mTicksPerSecond > 0 ? source.mTicksPerSecond : 25;
        SceneAnimation animation{source.mName.C_Str()};
        std::map<std::size_t, const aiNodeAnim*> keys;
        const auto addTimes = [&](const auto* list, unsigned count) {
            for (const auto& key : std::span(list, count)) {
                animation.keyTimes.insert(std::isfinite(key.mTime) ? key.mTime / ticksPerSecond
                                                                   : 0);
            }
        };
        for (const aiNodeAnim* channel : std::span(source.mChannels, source.mNumChannels)) {
            if (const auto node = m_byName.find(channel->mNodeName.C_Str());
                node != m_byName.end()) {
                keys[node->second] = channel;
                animation.keyedNodes.insert(node->second);
                addTimes(channel->mPositionKeys, channel->mNumPositionKeys);
                addTimes(channel->mRotationKeys, channel->mNumRotationKeys);
                addTimes(channel->mScalingKeys, channel->mNumScalingKeys);
            }
        }
        animation.at = [nodes = m_nodes, keys, ticksPerSecond](double time) {
            return nodes->moment(keys, time * ticksPerSecond);
        };
        m_scene.animations.push_back(std::move(animation));
    }

    std::shared_ptr<ColladaNodes> m_nodes = std::make_shared<ColladaNodes>();
    const aiScene* m_source = nullptr;
    std::vector<ColladaMorph> m_morphs;
    std::map<std::string, std::size_t> m_byName;
    FileScene m_scene;
};

const Registered<FileFormat> colladaFormat(
    sceneFormat("COLLADA", {"dae"}, [](const QByteArray& bytes, const QString& /*folder*/) {
        return ColladaReader().read(decodeText(bytes));
    }));

} // namespace

} // namespace furrow
