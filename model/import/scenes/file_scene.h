// A scene as its file has it. Each reader makes one, and assembleScene() makes one mesh of that.
#pragma once

#include "model/base/mesh/mesh.h"
#include "model/import/meshes/file_material.h"
#include <Eigen/Geometry>
#include <functional>
#include <set>

namespace furrow {

using Affine = Eigen::Affine3d;

inline Eigen::Vector3d toEigen(QVector3D v) {
    return {v.x(), v.y(), v.z()};
}

inline QVector3D toQt(const Eigen::Vector3d& v) {
    return {float(v.x()), float(v.y()), float(v.z())};
}

/// A scale of zero hides a thing, but has no inverse. This one is as invisible, and has.
inline Eigen::Vector3d keptOffZero(const Eigen::Vector3d& scale) {
    return scale.unaryExpr([](double value) { return std::abs(value) < 1e-9 ? 1e-4 : value; });
}

/// In its own space. A polygon's part counts among the materials of the node that shows it, and an
/// influence's bone among that node's joints.
struct SceneMesh {
    Mesh mesh;
    std::vector<Shape> shapes; ///< their names may be empty
    QStringList uvSets;
    QStringList colourSets;

    /// For the formats that split vertices.
    void weldSeams();
};

struct SkinJoint {
    std::size_t node = 0;
    Affine inverseBind = Affine::Identity(); ///< from the mesh's space to the joint's
};

struct SceneNode {
    enum class Kind { Object, Joint, Other };

    QString name;
    std::optional<std::size_t> parent; ///< which comes before it
    Kind kind = Kind::Object;
    bool isHidden = false;
    std::optional<std::size_t> mesh;
    std::vector<std::optional<std::size_t>> materials;
    Affine meshOffset = Affine::Identity(); ///< moves its mesh, but not its children
    std::vector<SkinJoint> joints;
};

/// Both by node.
struct SceneMoment {
    std::vector<Affine> world;               ///< upright, in the file's unit
    std::vector<std::vector<float>> weights; ///< of its mesh's shapes
};

/// One of the shapes of one node's mesh.
struct NodeShape {
    std::size_t node = 0;
    std::size_t shape = 0;

    auto operator<=>(const NodeShape&) const = default;
};

/// Times are the file's own seconds.
struct SceneAnimation {
    QString name;
    std::function<SceneMoment(double time)> at;
    std::set<double> keyTimes;
    std::set<double> jumps;      ///< the keys at which something steps to a new value
    std::optional<double> start; ///< else at the first key
    double framesPerSecond = 0;  ///< where the file has frames
    std::set<std::size_t> keyedNodes;
    std::set<NodeShape> keyedShapes;
};

struct SceneExpression {
    QString name;
    std::map<NodeShape, float> weights;
};

struct FileScene {
    std::vector<SceneNode> nodes;
    std::vector<SceneMesh> meshes;
    std::vector<FileMaterial> materials;
    std::vector<QByteArray> pictures;
    SceneMoment shown; ///< with no animation playing
    std::vector<SceneAnimation> animations;
    std::vector<SceneExpression> expressions;
    float millimetresPerUnit = 1000;
    /// In FBX a skinned object's own node says where it was bound. Elsewhere only the joints say.
    bool nodesPlaceSkins = false;
    bool isWelded = false;
    QStringList warnings;
};

/// The nodes at and below `roots`, parents first. Throws if one is reached twice, or lies too deep.
std::vector<std::size_t> depthFirstOrder(const std::vector<std::size_t>& roots,
                                         const std::vector<std::vector<std::size_t>>& children);

} // namespace furrow
