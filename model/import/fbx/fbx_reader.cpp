#include "model/import/fbx/fbx_reader.h"

#include "model/base/core/registry.h"
#include "model/import/fbx/fbx_reading.h"
#include "model/import/meshes/word_scanner.h"
#include "model/import/scenes/scene_reader.h"

namespace furrow {
namespace {

/// The file says which of its axes point right, up and forwards.
Affine uprightOf(const FbxObject& settings) {
    Affine axes = Affine::Identity();
    axes.linear().setZero();
    int row = 0;
    for (const std::string name : {"CoordAxis", "UpAxis", "FrontAxis"}) {
        const double axis = settings.number(name, row);
        axes(row++, axis == 1 || axis == 2 ? int(axis) : 0) =
            settings.number(name + "Sign", 1) < 0 ? -1 : 1;
    }
    return axes.linear().determinant() == 0 ? Affine::Identity() : axes;
}

std::optional<Affine> matrixIn(const FbxRecord& record) {
    const std::vector<double> numbers = record.array<double>();
    if (numbers.size() != 16) {
        return std::nullopt;
    }
    Affine matrix(Eigen::Matrix4d(numbers.data()));
    matrix.makeAffine();
    return matrix;
}

SceneNode::Kind kindOfModel(const FbxObject& model) {
    if (model.variety == "LimbNode" || model.variety == "Limb") {
        return SceneNode::Kind::Joint;
    }
    return model.variety.starts_with("Camera") || model.variety == "Light"
               ? SceneNode::Kind::Other
               : SceneNode::Kind::Object;
}

class FbxReader {
public:
    explicit FbxReader(const QByteArray& bytes) : m_graph(bytes), m_materials(m_graph, m_scene) {}

    FileScene read() && {
        const double centimetres = m_graph.settings().number("UnitScaleFactor", 1);
        m_scene.millimetresPerUnit =
            centimetres > 1e-6 && centimetres < 1e7 ? float(10 * centimetres) : 10;
        m_scene.nodesPlaceSkins = true;
        m_nodes.upright = uprightOf(m_graph.settings());
        const std::vector<const FbxObject*> models = listModels();
        for (std::size_t node = 0; node < models.size(); ++node) {
            addMesh(node, *models[node]);
        }
        carryJointsOfMovedMeshes(models);
        m_scene.shown = m_nodes.moment();
        const auto nodes = std::make_shared<const FbxNodes>(std::move(m_nodes));
        for (const FbxObject* stack : m_graph.objectsOf("AnimationStack")) {
            try {
                m_scene.animations.push_back(
                    readFbxAnimation(m_graph, *stack, m_targets, nodes, m_scene.warnings));
            } catch (const Error& error) {
                m_scene.warnings.append(
                    phrase("The animation \"%1\" is left out. %2", stack->name, error.message()));
            }
        }
        warnOfTheRest();
        return std::move(m_scene);
    }

private:
    static const FbxObject* parentOf(const FbxObject& model) {
        const auto found = std::ranges::find_if(model.destinations, [](const FbxLink& link) {
            return link.object->kind == "Model" && link.property.empty();
        });
        return found == model.destinations.end() ? nullptr : found->object;
    }

    /// Parents first, and children in the order of their connections.
    std::vector<const FbxObject*> listModels() {
        const std::vector<const FbxObject*> all = m_graph.objectsOf("Model");
        std::map<const FbxObject*, std::size_t> unlisted;
        for (const FbxObject* model : all) {
            unlisted.emplace(model, unlisted.size());
        }
        const auto takeChildren = [&](const std::vector<const FbxObject*>& candidates,
                                      const FbxObject* parent, std::vector<std::size_t>& taken) {
            for (const FbxObject* model : candidates) {
                if (unlisted.contains(model) && parentOf(*model) == parent) {
                    taken.push_back(unlisted.extract(model).mapped());
                }
            }
        };
        std::vector<std::size_t> roots;
        takeChildren(m_graph.root().sourcesOf("Model"), nullptr, roots);
        takeChildren(all, nullptr, roots);
        std::vector<std::vector<std::size_t>> children(all.size());
        for (std::size_t index = 0; index < all.size(); ++index) {
            takeChildren(all[index]->sourcesOf("Model"), all[index], children[index]);
        }
        std::vector<const FbxObject*> models;
        for (const std::size_t index : depthFirstOrder(roots, children)) {
            addNode(*models.emplace_back(all[index]));
        }
        if (models.size() < all.size()) {
            throw Error("It is damaged: a node lies inside itself.");
        }
        return models;
    }

    void addNode(const FbxObject& model) {
        SceneNode node{.name = model.name,
                       .kind = kindOfModel(model),
                       .meshOffset = geometricTransformOf(model)};
        node.isHidden = model.number("Visibility", 1) == 0;
        if (const FbxObject* parent = parentOf(model)) {
            node.parent = m_targets.nodes.at(parent);
            const bool isFarLevel =
                parent->variety == "LodGroup" && parent->sourcesOf("Model").front() != &model;
            node.isHidden = node.isHidden || isFarLevel ||
                            (m_scene.nodes[*node.parent].isHidden && parent->variety != "LimbNode");
        }
        m_targets.nodes[&model] = m_scene.nodes.size();
        m_nodes.parents.push_back(node.parent);
        m_nodes.transforms.emplace_back(m_graph, model);
        m_nodes.weights.emplace_back();
        m_scene.nodes.push_back(std::move(node));
    }

    void addMesh(std::size_t index, const FbxObject& model) {
        const std::vector<const FbxObject*> geometries = model.sourcesOf("Geometry", "Mesh");
        if (geometries.empty()) {
            return;
        }
        // Instances share a geometry.
        SceneNode& node = m_scene.nodes[index];
        const auto [entry, isNew] =
            m_meshIndices.try_emplace(geometries.front(), m_scene.meshes.size());
        if (isNew) {
            m_scene.meshes.push_back(
                std::move(m_meshes
                              .emplace_back(readFbxMesh(m_graph, *geometries.front(), model.name,
                                                        m_scene.warnings))
                              .mesh));
        }
        node.mesh = entry->second;
        for (const FbxObject* material : model.sourcesOf("Material")) {
            node.materials.emplace_back(
                m_materials.read(*material, m_scene.meshes[*node.mesh].uvSets));
        }
        for (const FbxObject* channel : m_meshes[*node.mesh].channels) {
            m_targets.shapes.insert({channel, {index, m_nodes.weights[index].size()}});
            const double percent =
                channel->ownProperty("DeformPercent")
                    .number(FbxObject::firstValue, (*channel->record)["DeformPercent"].number());
            m_nodes.weights[index].push_back(saneOr(percent, 0) / 100);
        }
        for (const FbxObject* cluster : m_meshes[*node.mesh].clusters) {
            const Affine fromLink = matrixIn((*cluster->record)["TransformLink"])
                                        .value_or(Affine::Identity())
                                        .inverse();
            node.joints.push_back(
                {m_targets.nodes.at(cluster->sourcesOf("Model").front()),
                 matrixIn((*cluster->record)["Transform"]).value_or(fromLink) * node.meshOffset});
        }
    }

    std::size_t rootOf(std::size_t node) const {
        while (m_scene.nodes[node].parent) {
            node = *m_scene.nodes[node].parent;
        }
        return node;
    }

    /// In Maya, a skinned mesh that is moved takes its deformed shape with it. One that hangs from
    /// the skeleton's own root is taken to have been told not to, which FBX cannot say.
    void carryJointsOfMovedMeshes(const std::vector<const FbxObject*>& models) {
        const SceneMoment shown = m_nodes.moment();
        for (std::size_t node = 0; node < models.size() && m_graph.isFrom("Maya"); ++node) {
            const std::vector<SkinJoint> joints = m_scene.nodes[node].joints;
            if (joints.empty() || rootOf(node) == rootOf(joints.front().node)) {
                continue;
            }
            const FbxRecord& cluster =
                *m_meshes[*m_scene.nodes[node].mesh].clusters.front()->record;
            const Affine bound = m_nodes.upright *
                                 matrixIn(cluster["TransformLink"]).value_or(Affine::Identity()) *
                                 matrixIn(cluster["Transform"]).value_or(Affine::Identity());
            if (!bound.isApprox(shown.world[node], 1e-4) || hasMovingCurves(*models[node])) {
                carryJoints(node, bound.inverse());
            }
        }
    }

    static bool hasMovingCurves(const FbxObject& model) {
        return std::ranges::any_of(model.sources, [](const FbxLink& link) {
            return link.property.starts_with("Lcl") &&
                   std::ranges::any_of(
                       link.object->sourcesOf("AnimationCurve"), [](const FbxObject* curve) {
                           const std::vector<double> values =
                               (*curve->record)["KeyValueFloat"].array<double>();
                           return std::ranges::adjacent_find(values, std::not_equal_to()) !=
                                  values.end();
                       });
        });
    }

    /// Gives the mesh joints of its own, so that the others that share them stay as they are.
    void carryJoints(std::size_t mesh, const Affine& fromBound) {
        std::map<std::size_t, std::size_t> copies;
        for (const SkinJoint& joint : m_scene.nodes[mesh].joints) {
            copies[joint.node] = 0;
        }
        for (auto& [joint, copy] : copies) {
            copy = m_scene.nodes.size();
            const std::optional<std::size_t> parent = m_scene.nodes[joint].parent;
            m_scene.nodes.push_back(
                {phrase("%1 for %2", m_scene.nodes[joint].name, m_scene.nodes[mesh].name),
                 parent && copies.contains(*parent) ? copies.at(*parent) : joint,
                 SceneNode::Kind::Joint});
            m_nodes.carried.push_back({joint, mesh, fromBound});
        }
        for (SkinJoint& joint : m_scene.nodes[mesh].joints) {
            joint.node = copies[joint.node];
        }
    }

    void warnOfTheRest() {
        const auto warnOf = [&](const char* what, std::string_view kind, const auto& isIt) {
            QStringList names;
            for (const FbxObject* object : m_graph.objectsOf(kind)) {
                if (isIt(*object)) {
                    names.append(object->name);
                }
            }
            if (!names.isEmpty()) {
                m_scene.warnings.append(phrase("Its %1 left out: %2%3.", what,
                                               names.mid(0, 8).join(", "),
                                               names.size() > 8 ? " and more" : ""));
            }
        };
        const auto always = [](const FbxObject&) { return true; };
        warnOf("cameras and lights are", "Model",
               [](const FbxObject& model) { return kindOfModel(model) == SceneNode::Kind::Other; });
        warnOf("curves and NURBS are", "Model", [](const FbxObject& model) {
            return model.sourcesOf("Geometry").size() > model.sourcesOf("Geometry", "Mesh").size();
        });
        warnOf("sound is", "Audio", always);
        if (std::ranges::any_of(m_graph.objectsOf("Model"), [&](const FbxObject* model) {
                return FbxTransform(m_graph, *model).isDisputed();
            })) {
            m_scene.warnings.append("Its pre-rotations are read in each joint's own rotation "
                                    "order, as Blender reads them. Maya would take them as XYZ.");
        }
        warnOf("constraints are", "Constraint", always);
    }

    FbxGraph m_graph;
    FileScene m_scene;
    FbxMaterialReader m_materials;
    FbxNodes m_nodes;
    FbxTargets m_targets;
    std::vector<FbxMesh> m_meshes; ///< as the scene's, to which their meshes have moved
    std::map<const FbxObject*, std::size_t> m_meshIndices;
};

const Registered<FileFormat>
    fbxFormat(sceneFormat("FBX", {"fbx"}, [](const QByteArray& bytes, const QString& /*folder*/) {
        return parseFbx(bytes);
    }));

} // namespace

FileScene parseFbx(const QByteArray& bytes) {
    return FbxReader(bytes).read();
}

} // namespace furrow
