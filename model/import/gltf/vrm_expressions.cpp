// The expressions of a VRM avatar.
#include "model/import/gltf/gltf_parts.h"
#include <QJsonArray>

namespace furrow {
namespace {

class VrmExpressionReader {
public:
    VrmExpressionReader(const GltfFile& file, const GltfNodes& nodes, FileScene& scene)
        : m_file(file), m_nodes(nodes), m_scene(scene) {}

    /// It binds meshes, by weights up to 100.
    void readVersion0(const QJsonValue& group) {
        SceneExpression expression{group["name"].toString(group["presetName"].toString())};
        for (const QJsonValue bind : group["binds"].toArray()) {
            for (std::size_t node = 0; node < m_nodes.sceneNodeOf.size(); ++node) {
                if (m_file.model().nodes[node].mesh == bind["mesh"].toInt(-2)) {
                    addBind(expression, node, bind["index"].toInt(-1),
                            bind["weight"].toDouble(100) / 100);
                }
            }
        }
        add(expression, !group["materialValues"].toArray().isEmpty());
    }

    void readVersion1(const QString& name, const QJsonValue& json) {
        SceneExpression expression{name};
        for (const QJsonValue bind : json["morphTargetBinds"].toArray()) {
            addBind(expression, std::size_t(bind["node"].toInt(-1)), bind["index"].toInt(-1),
                    bind["weight"].toDouble(1));
        }
        add(expression, !json["materialColorBinds"].toArray().isEmpty() ||
                            !json["textureTransformBinds"].toArray().isEmpty());
    }

private:
    void addBind(SceneExpression& expression, std::size_t fileNode, int shape, double weight) {
        const std::optional<std::size_t> node =
            fileNode < m_nodes.sceneNodeOf.size() ? m_nodes.sceneNodeOf[fileNode] : std::nullopt;
        if (node && shape >= 0 && shape < std::ssize(m_nodes.weights[*node])) {
            expression.weights[{*node, std::size_t(shape)}] += saneOr(weight, 0);
        } else {
            m_scene.warnings.append(phrase(
                "The expression \"%1\" names a shape that the file lacks.", expression.name));
        }
    }

    void add(SceneExpression expression, bool changesMaterials) {
        if (changesMaterials) {
            m_scene.warnings.append(phrase(
                "What the expression \"%1\" does to materials is left out.", expression.name));
        }
        // Exporters list every preset, whether the avatar has it or not.
        if (!expression.weights.empty()) {
            expression.name = expression.name.isEmpty() ? "Expression" : expression.name;
            m_scene.expressions.push_back(std::move(expression));
        }
    }

    const GltfFile& m_file;
    const GltfNodes& m_nodes;
    FileScene& m_scene;
};

} // namespace

void readVrmExpressions(const GltfFile& file, const GltfNodes& nodes, FileScene& scene) {
    VrmExpressionReader reader(file, nodes, scene);
    const QJsonValue extensions = file.json()["extensions"];
    for (const QJsonValue group :
         extensions["VRM"]["blendShapeMaster"]["blendShapeGroups"].toArray()) {
        reader.readVersion0(group);
    }
    for (const char* kind : {"preset", "custom"}) {
        const QJsonObject expressions = extensions["VRMC_vrm"]["expressions"][kind].toObject();
        for (const QString& name : expressions.keys()) {
            reader.readVersion1(name, expressions[name]);
        }
    }
}

} // namespace furrow
