#include "model/import/gltf/gltf_reader.h"

#include "model/base/core/registry.h"
#include "model/import/gltf/gltf_parts.h"
#include "model/import/scenes/scene_reader.h"
#include <QJsonArray>
#include <QRegularExpression>

namespace furrow {
namespace {

/// Refuses a file whose geometry needs an unknown extension, and names the others that are not
/// read.
void checkExtensions(const GltfFile& file, QStringList& warnings) {
    static const QStringList read{"EXT_meshopt_compression",
                                  "EXT_texture_webp",
                                  "KHR_draco_mesh_compression",
                                  "KHR_materials_emissive_strength",
                                  "KHR_mesh_quantization",
                                  "KHR_meshopt_compression",
                                  "KHR_texture_basisu",
                                  "KHR_texture_transform",
                                  "VRMC_vrm"};
    static const std::map<QString, QString> partly{
        {"KHR_materials_pbrSpecularGlossiness",
         "The specular colours of its specular-glossiness materials are left out."},
        {"KHR_materials_transmission", "Its glass is drawn as see-through, without refraction."},
        {"KHR_materials_unlit", "Its unlit materials are drawn lit."},
        {"VRM", "Its VRM toon shading, spring bones and licence terms are left out. It is turned "
                "to face +Z."}};
    static const QRegularExpression harmless(
        "materials|texture|lights|xmp|pointer|visibility|instancing|VRM");
    // Furrow's own exports say with these what the parts' roles say again.
    const bool isOwn = file.json()["asset"]["generator"].toString().startsWith("Furrow");
    const QJsonArray required = file.json()["extensionsRequired"].toArray();
    QStringList unread;
    for (const auto& entry : file.json()["extensionsUsed"].toArray()) {
        const QString name = entry.toString();
        if (partly.contains(name)) {
            warnings.append(partly.at(name));
        } else if (!read.contains(name) && !isOwn) {
            unread.append(name);
        }
    }
    for (const auto& entry : required) {
        if (const QString name = entry.toString();
            !read.contains(name) && !name.contains(harmless)) {
            throw Error(phrase(
                "It needs the extension %1, which Furrow does not read. Export it without that.",
                name));
        }
    }
    if (!unread.isEmpty()) {
        warnings.append(
            phrase("What it says with these extensions is left out: %1.", unread.join(", ")));
    }
}

GltfTransform gltfTransformOf(const tinygltf::Node& node) {
    GltfTransform transform;
    if (node.matrix.size() == 16) {
        Affine matrix(Eigen::Matrix4d(node.matrix.data()));
        matrix.makeAffine();
        // For the files that animate such a node all the same, and for a matrix that has no size.
        transform.translation = matrix.translation();
        transform.scale = matrix.linear().colwise().norm().transpose();
        if (transform.scale.minCoeff() > 0) {
            transform.matrix = matrix;
            transform.scale.x() *= matrix.linear().determinant() < 0 ? -1 : 1;
            transform.rotation =
                Eigen::Matrix3d(matrix.linear() * transform.scale.cwiseInverse().asDiagonal());
        }
    }
    if (node.translation.size() == 3) {
        transform.translation = Eigen::Vector3d(node.translation.data());
    }
    if (node.rotation.size() == 4) {
        transform.rotation = Eigen::Quaterniond(node.rotation.data());
    }
    if (node.scale.size() == 3) {
        transform.scale = Eigen::Vector3d(node.scale.data());
    }
    return transform;
}

class GltfReader {
public:
    GltfReader(const QByteArray& bytes, const QString& folder)
        : m_file(bytes, folder), m_model(m_file.model()) {}

    FileScene read() && {
        checkExtensions(m_file, m_scene.warnings);
        m_scene.isWelded = true;
        m_dequantisers = readGltfMaterials(m_file, m_scene);
        if (m_file.uses("VRM")) { // whose first version faces -Z
            m_nodes.upright.linear().diagonal() << -1, 1, -1;
        }
        listNodes();
        m_scene.shown = m_nodes.moment();
        readVrmExpressions(m_file, m_nodes, m_scene);
        const auto nodes = std::make_shared<const GltfNodes>(std::move(m_nodes));
        for (const tinygltf::Animation& animation : m_model.animations) {
            try {
                m_scene.animations.push_back(readGltfAnimation(m_file, animation, nodes));
            } catch (const Error& error) {
                m_scene.warnings.append(phrase("The animation \"%1\" is left out. %2",
                                               QString::fromStdString(animation.name),
                                               error.message()));
            }
        }
        if (!m_file.json()["cameras"].toArray().isEmpty()) {
            m_scene.warnings.append("Its cameras are left out.");
        }
        return std::move(m_scene);
    }

private:
    /// The nodes of the scene that it shows come first. The others may still be joints.
    void listNodes() {
        const std::size_t count = m_model.nodes.size();
        std::vector<std::vector<std::size_t>> children(count);
        std::vector<std::optional<std::size_t>> parents(count);
        for (std::size_t node = 0; node < count; ++node) {
            for (const int child : m_model.nodes[node].children) {
                gltfItem(m_model.nodes, child, "node");
                children[node].push_back(std::size_t(child));
                parents[std::size_t(child)] = node;
            }
        }
        std::vector<std::size_t> roots = shownRoots(parents);
        const std::size_t shown = depthFirstOrder(roots, children).size();
        const std::set<std::size_t> listed(roots.begin(), roots.end());
        for (std::size_t node = 0; node < count; ++node) {
            if (!parents[node] && !listed.contains(node)) {
                roots.push_back(node);
            }
        }
        const std::vector<std::size_t> order = depthFirstOrder(roots, children);
        if (order.size() < count) {
            throw Error("It is damaged: a node lies inside itself.");
        }
        m_nodes.sceneNodeOf.resize(count);
        for (const std::size_t node : order) {
            m_nodes.sceneNodeOf[node] = m_scene.nodes.size();
            addNode(m_model.nodes[node],
                    parents[node] ? m_nodes.sceneNodeOf[*parents[node]] : std::nullopt,
                    m_scene.nodes.size() < shown);
        }
        for (std::size_t node = 0; node < order.size(); ++node) {
            if (const int skin = m_model.nodes[order[node]].skin;
                skin >= 0 && m_scene.nodes[node].mesh) {
                addSkin(node, gltfItem(m_model.skins, skin, "skin"));
            }
        }
    }

    std::vector<std::size_t>
    shownRoots(const std::vector<std::optional<std::size_t>>& parents) const {
        std::vector<int> listed(m_model.scenes.empty() ? parents.size() : 0);
        std::iota(listed.begin(), listed.end(), 0);
        if (!m_model.scenes.empty()) {
            listed = gltfItem(m_model.scenes, std::max(m_model.defaultScene, 0), "scene").nodes;
        }
        std::vector<std::size_t> roots;
        for (const int node : listed) {
            if (!gltfItem(parents, node, "node")) {
                roots.push_back(std::size_t(node));
            }
        }
        return roots;
    }

    void addNode(const tinygltf::Node& source, std::optional<std::size_t> parent, bool isShown) {
        SceneNode node{QString::fromStdString(source.name), parent};
        const bool isEquipment =
            source.camera >= 0 || source.extensions.contains("KHR_lights_punctual");
        node.kind = isShown && !isEquipment ? SceneNode::Kind::Object : SceneNode::Kind::Other;
        std::vector<float> weights;
        if (source.mesh >= 0) {
            const tinygltf::Mesh& mesh = gltfItem(m_model.meshes, source.mesh, "mesh");
            // gltfpack puts a mesh on a nameless child of its own node.
            const QString inherited = mesh.name.empty() && parent
                                          ? m_scene.nodes[*parent].name
                                          : QString::fromStdString(mesh.name);
            node.name = node.name.isEmpty() ? inherited : node.name;
            if (isShown) {
                addMesh(source.mesh, node);
                const std::vector<double>& stated =
                    source.weights.empty() ? mesh.weights : source.weights;
                std::ranges::transform(stated, std::back_inserter(weights),
                                       [](double weight) { return saneOr(weight, 0); });
                weights.resize(m_scene.meshes[*node.mesh].shapes.size());
            } else {
                m_scene.warnings.append(phrase(
                    "\"%1\" is not in the scene that the file shows, and is left out.", node.name));
            }
        }
        m_scene.nodes.push_back(std::move(node));
        m_nodes.parents.push_back(parent);
        m_nodes.transforms.push_back(gltfTransformOf(source));
        m_nodes.weights.push_back(std::move(weights));
    }

    void addMesh(int index, SceneNode& node) {
        if (!m_meshes.contains(index)) {
            m_meshes[index] = m_scene.meshes.size();
            m_scene.meshes.push_back(readGltfMesh(m_file, index, m_dequantisers, m_scene.warnings));
        }
        node.mesh = m_meshes[index];
        for (const tinygltf::Primitive& primitive : m_model.meshes[std::size_t(index)].primitives) {
            node.materials.emplace_back();
            if (primitive.material >= 0) {
                gltfItem(m_scene.materials, primitive.material, "material");
                node.materials.back() = primitive.material;
            }
        }
    }

    void addSkin(std::size_t node, const tinygltf::Skin& skin) {
        // Without them, each is the identity.
        const GltfArray<float> matrices = skin.inverseBindMatrices < 0
                                              ? GltfArray<float>()
                                              : m_file.floats(skin.inverseBindMatrices, 16);
        if (skin.inverseBindMatrices >= 0 && matrices.size() < skin.joints.size()) {
            throw Error("It is damaged: a skin has fewer bind matrices than joints.");
        }
        for (std::size_t slot = 0; slot < skin.joints.size(); ++slot) {
            SkinJoint joint{*gltfItem(m_nodes.sceneNodeOf, skin.joints[slot], "node")};
            if (slot < matrices.size()) {
                joint.inverseBind = Eigen::Matrix4f(matrices[slot]).cast<double>();
                joint.inverseBind.makeAffine();
            }
            m_scene.nodes[joint.node].kind = SceneNode::Kind::Joint;
            m_scene.nodes[node].joints.push_back(joint);
        }
    }

    GltfFile m_file;
    const tinygltf::Model& m_model;
    FileScene m_scene;
    GltfNodes m_nodes;
    UvDequantisers m_dequantisers;
    std::map<int, std::size_t> m_meshes;
};

const Registered<FileFormat> gltfFormat(sceneFormat("glTF", {"glb", "gltf"}, parseGltf));
const Registered<FileFormat> vrmFormat(sceneFormat("VRM", {"vrm"}, parseGltf));

} // namespace

FileScene parseGltf(const QByteArray& bytes, const QString& folder) {
    return GltfReader(bytes, folder).read();
}

} // namespace furrow
