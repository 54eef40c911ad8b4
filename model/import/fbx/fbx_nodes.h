// Where an FBX file's models are: its pivots, rotation orders and ways of inheriting scale.
#pragma once

#include "model/base/mesh/rigid_fit.h"
#include "model/import/fbx/fbx_graph.h"

namespace furrow {

struct FbxTransform {
    /// The properties that it is made of, all of which can be animated.
    enum Part {
        Translation,
        Rotation,
        Scaling,
        RotationOffset,
        RotationPivot,
        ScalingOffset,
        ScalingPivot,
        PreRotation,
        PostRotation
    };
    static constexpr std::array<std::string_view, 9> propertyNames{
        "Lcl Translation", "Lcl Rotation", "Lcl Scaling", "RotationOffset", "RotationPivot",
        "ScalingOffset",   "ScalingPivot", "PreRotation", "PostRotation"};

    /// Of its parent's scale: along its own axes; as any matrix would; or not at all, as with
    /// Maya's segment scale compensation.
    enum class Inheritance { AlongOwnAxes, Whole, WithoutScale };

    FbxTransform(const FbxGraph& graph, const FbxObject& model);

    std::array<Eigen::Vector3d, propertyNames.size()> parts;
    std::string_view rotationOrder = "XYZ"; ///< the axis that turns first comes first
    /// Of the pre- and post-rotation. Autodesk's library always takes XYZ, and the programs that do
    /// without it, such as Blender, take the rotation's.
    std::string_view outerOrder = "XYZ";
    bool hasRotationSpace = false; ///< else the order and the pre- and post-rotation do not count
    Inheritance inheritance = Inheritance::Whole;

    /// Whether Autodesk's programs would turn the model another way than its file's own does.
    bool isDisputed() const;
};

/// Moves a model's own mesh, but not its children.
Affine geometricTransformOf(const FbxObject& model);

/// A joint as a mesh feels it that has been moved since it was bound. Maya applies both motions.
struct FbxCarriedJoint {
    std::size_t joint = 0;
    std::size_t mesh = 0;
    Affine fromBound; ///< the inverse of where the mesh's node was bound
};

/// All by the scene's nodes, of which the carried joints are the last.
struct FbxNodes {
    std::vector<std::optional<std::size_t>> parents;
    std::vector<FbxTransform> transforms;
    std::vector<FbxCarriedJoint> carried;
    std::vector<std::vector<float>> weights;
    Affine upright = Affine::Identity();

    SceneMoment moment() const;
};

} // namespace furrow
