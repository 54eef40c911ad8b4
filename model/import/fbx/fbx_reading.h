// The steps of reading an FBX scene. Each is defined in the file of its subject.
#pragma once

#include "model/base/core/names.h"
#include "model/import/fbx/fbx_nodes.h"

namespace furrow {

struct FbxMesh {
    SceneMesh mesh;
    std::vector<const FbxObject*> channels; ///< one for each shape
    std::vector<const FbxObject*> clusters; ///< one for each joint
};

FbxMesh readFbxMesh(const FbxGraph& graph, const FbxObject& geometry, const QString& owner,
                    QStringList& warnings);

/// Reads each material once, into the scene.
class FbxMaterialReader {
public:
    FbxMaterialReader(const FbxGraph& graph, FileScene& scene);

    /// `uvSets` are those of a mesh that has it. Returns its index in the scene.
    std::size_t read(const FbxObject& source, const QStringList& uvSets);

private:
    void readFactors(const FbxObject& source, FileMaterial& material) const;
    TextureReference referenceTo(const FbxObject& texture, const QStringList& uvSets);

    const FbxGraph& m_graph;
    FileScene& m_scene;
    NameMaker m_names;
    std::map<const FbxObject*, std::size_t> m_read;
    std::map<QString, std::size_t> m_pictures; ///< by path
};

/// What each of the file's objects has become, for the curves that animate it.
struct FbxTargets {
    std::map<const FbxObject*, std::size_t> nodes;
    std::multimap<const FbxObject*, NodeShape> shapes;
};

SceneAnimation readFbxAnimation(const FbxGraph& graph, const FbxObject& stack,
                                const FbxTargets& targets,
                                const std::shared_ptr<const FbxNodes>& nodes,
                                QStringList& warnings);

} // namespace furrow
