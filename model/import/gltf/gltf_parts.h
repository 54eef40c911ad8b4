// The steps of reading a glTF scene. Each is defined in the file of its subject.
#pragma once

#include "model/import/gltf/gltf_file.h"
#include "model/import/scenes/file_scene.h"

namespace furrow {

/// For each material, by UV set, what takes its integer coordinates to real ones.
using UvDequantisers = std::vector<std::map<int, QTransform>>;

/// Adds the materials, and the pictures that the file carries. A texture transform that only undoes
/// the quantisation of UVs is taken off its material and returned.
UvDequantisers readGltfMaterials(GltfFile& file, FileScene& scene);

/// One polygon part for each primitive, in order.
SceneMesh readGltfMesh(GltfFile& file, int index, const UvDequantisers& dequantisers,
                       QStringList& warnings);

/// A node's place on its parent.
struct GltfTransform {
    std::optional<Affine>
        matrix; ///< in the place of the other three, which only then can be animated
    Eigen::Vector3d translation = Eigen::Vector3d::Zero();
    Eigen::Quaterniond rotation = Eigen::Quaterniond::Identity();
    Eigen::Vector3d scale = Eigen::Vector3d::Ones();
};

/// All by the scene's nodes, but for the first.
struct GltfNodes {
    std::vector<std::optional<std::size_t>> sceneNodeOf; ///< for each of the file's
    std::vector<std::optional<std::size_t>> parents;
    std::vector<GltfTransform> transforms;
    std::vector<std::vector<float>> weights;
    Affine upright = Affine::Identity();

    SceneMoment moment() const;
};

SceneAnimation readGltfAnimation(GltfFile& file, const tinygltf::Animation& animation,
                                 const std::shared_ptr<const GltfNodes>& nodes);

/// Those of VRM 0 and VRM 1.
void readVrmExpressions(const GltfFile& file, const GltfNodes& nodes, FileScene& scene);

} // namespace furrow
