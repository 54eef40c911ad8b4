// Gathers the shapes of a scene's objects into those of one character.
#pragma once

#include "model/character/stored/pose.h"
#include "model/import/scenes/scene_survey.h"

namespace furrow {

/// Objects' shapes of one name become one, as a head's and its teeth's "jawOpen" should. Where the
/// file gives them different weights they stay apart, named after their objects, and an expression
/// of the old name moves them together.
class SceneShapes {
public:
    SceneShapes(const FileScene& scene, const SceneSurvey& survey);

    /// Adds a node's share to each. Its vertices are numbered from `first`, after those added
    /// before.
    void add(std::size_t node, Index first, const Eigen::Matrix3d& placement);

    std::vector<Shape> takeShapes();
    /// The file's own, and those that join shapes.
    const std::vector<Expression>& expressions() const { return m_expressions; }

    std::size_t size() const { return m_merged.size(); }
    ControlId idOf(std::size_t shape) const { return ControlId::minted(m_merged[shape].name); }
    /// As the file has it, or "Shape 3".
    QString fileNameOf(NodeShape shape) const { return m_fileNames[shape.node][shape.shape]; }

    std::vector<float> weightsAt(const SceneMoment& moment) const;

private:
    struct Merged {
        QString name;
        NodeShape first; ///< whose weight speaks for all
        std::map<float, ShapeOffsets> stages{{1.0F, {}}};
    };

    void nameShapes(const std::map<QString, std::vector<std::size_t>>& byName);

    const FileScene& m_scene;
    std::vector<QStringList> m_fileNames;
    std::map<NodeShape, std::size_t> m_indices;
    std::vector<Merged> m_merged;
    std::vector<Expression> m_expressions;
};

} // namespace furrow
