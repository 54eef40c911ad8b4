#include "model/import/scenes/scene_shapes.h"

#include "model/base/core/names.h"
#include "model/base/core/phrase.h"

namespace furrow {

SceneShapes::SceneShapes(const FileScene& scene, const SceneSurvey& survey)
    : m_scene(scene), m_fileNames(scene.nodes.size()) {
    std::map<std::pair<QString, std::size_t>, std::size_t> known;
    std::map<QString, std::vector<std::size_t>> byName;
    for (std::size_t node = 0; node < scene.nodes.size(); ++node) {
        NameMaker names;
        for (std::size_t index = 0; index < survey.weightPrints[node].size(); ++index) {
            const Shape& shape = scene.meshes[*scene.nodes[node].mesh].shapes[index];
            const QString name = names.take(
                shape.name.isEmpty() ? phrase("Shape %1", QString::number(index + 1)) : shape.name);
            m_fileNames[node].append(name);
            const auto [entry, isNew] =
                known.try_emplace({name, survey.weightPrints[node][index]}, m_merged.size());
            if (isNew) {
                byName[name].push_back(m_merged.size());
                m_merged.push_back({name, {node, index}});
            }
            m_indices[{node, index}] = entry->second;
            for (const InBetween& between : shape.inBetweens) {
                m_merged[entry->second].stages.try_emplace(between.weight);
            }
        }
    }
    nameShapes(byName);
}

void SceneShapes::nameShapes(const std::map<QString, std::vector<std::size_t>>& byName) {
    NameMaker names;
    for (const auto& entry : byName) {
        names.take(entry.first);
    }
    std::vector<Expression> joining;
    for (const auto& [name, shapes] : byName) {
        if (shapes.size() == 1) {
            continue;
        }
        Expression& expression = joining.emplace_back(Expression{name});
        for (const std::size_t shape : shapes) {
            m_merged[shape].name =
                names.take(m_scene.nodes[m_merged[shape].first.node].name + '.' + name);
            expression.pose.weights[idOf(shape)] = 1;
        }
    }
    for (const SceneExpression& source : m_scene.expressions) {
        Expression& expression = m_expressions.emplace_back(Expression{
            names.take(byName.contains(source.name) ? source.name + " expression" : source.name)});
        for (const auto& [target, weight] : source.weights) {
            setValue(expression.pose.weights, idOf(m_indices.at(target)), weight);
        }
    }
    m_expressions.insert(m_expressions.end(), joining.begin(), joining.end());
}

void SceneShapes::add(std::size_t node, Index first, const Eigen::Matrix3d& placement) {
    const std::vector<Shape>& shapes = m_scene.meshes[*m_scene.nodes[node].mesh].shapes;
    for (std::size_t index = 0; index < shapes.size(); ++index) {
        for (auto& [weight, all] : m_merged[m_indices.at({node, index})].stages) {
            for (const VertexOffset& moved :
                 weight == 1 ? *shapes[index].offsets : offsetsAt(shapes[index], weight)) {
                all.push_back({first + moved.vertex, toQt(placement * toEigen(moved.offset))});
            }
        }
    }
}

std::vector<Shape> SceneShapes::takeShapes() {
    std::vector<Shape> shapes;
    for (Merged& merged : m_merged) {
        Shape& shape = shapes.emplace_back(
            Shape{merged.name, Shared(std::move(merged.stages.extract(1).mapped()))});
        for (auto& [weight, offsets] : merged.stages) {
            shape.inBetweens.push_back({weight, Shared(std::move(offsets))});
        }
    }
    return shapes;
}

std::vector<float> SceneShapes::weightsAt(const SceneMoment& moment) const {
    std::vector<float> weights;
    weights.reserve(m_merged.size());
    for (const Merged& merged : m_merged) {
        weights.push_back(saneOr(moment.weights[merged.first.node][merged.first.shape], 0));
    }
    return weights;
}

} // namespace furrow
