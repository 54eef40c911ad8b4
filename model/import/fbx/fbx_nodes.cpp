#include "model/import/fbx/fbx_nodes.h"

#include <QtMath>

namespace furrow {
namespace {

Eigen::Matrix3d eulerRotation(const Eigen::Vector3d& degrees, std::string_view order = "XYZ") {
    Eigen::Quaterniond rotation = Eigen::Quaterniond::Identity();
    for (const char letter : order) {
        if (const int axis = letter - 'X'; degrees[axis] != 0) {
            rotation =
                Eigen::AngleAxisd(qDegreesToRadians(degrees[axis]), Eigen::Vector3d::Unit(axis)) *
                rotation;
        }
    }
    return rotation.toRotationMatrix();
}

/// What a model hands down to its children.
struct FbxPlace {
    Affine unscaled = Affine::Identity(); ///< its world matrix without `scale`
    Eigen::Vector3d inherited = Eigen::Vector3d::Ones();
    Eigen::Vector3d scale = Eigen::Vector3d::Ones(); ///< its own times the inherited

    Affine world() const { return unscaled * scale.asDiagonal(); }
};

/// The local matrix is T Roff Rp Rpre R Rpost⁻¹ Rp⁻¹ Soff Sp S Sp⁻¹.
FbxPlace placeOn(const FbxPlace& parent, const FbxTransform& own) {
    using enum FbxTransform::Part;
    const auto& parts = own.parts;
    const Eigen::Vector3d scale = keptOffZero(parts[Scaling]);
    Affine local = Affine::Identity();
    local.linear() = eulerRotation(parts[Rotation], own.rotationOrder);
    if (own.hasRotationSpace) {
        local.linear() = eulerRotation(parts[PreRotation], own.outerOrder) * local.linear() *
                         eulerRotation(parts[PostRotation], own.outerOrder).transpose();
    }
    const Eigen::Vector3d beforeRotation = parts[ScalingOffset] + parts[ScalingPivot] -
                                           scale.cwiseProduct(parts[ScalingPivot]) -
                                           parts[RotationPivot];
    local.translation() = parts[Translation] + parts[RotationOffset] + parts[RotationPivot] +
                          local.linear() * beforeRotation;
    if (own.inheritance == FbxTransform::Inheritance::Whole) {
        return {parent.world() * local, Eigen::Vector3d::Ones(), scale};
    }
    local.translation().array() *= parent.scale.array();
    const Eigen::Vector3d inherited = own.inheritance == FbxTransform::Inheritance::AlongOwnAxes
                                          ? parent.scale
                                          : parent.inherited;
    return {parent.unscaled * local, inherited, inherited.cwiseProduct(scale)};
}

} // namespace

FbxTransform::FbxTransform(const FbxGraph& graph, const FbxObject& model)
    : hasRotationSpace(model.number("RotationActive") != 0 &&
                       model.number("RotationSpaceForLimitOnly") == 0) {
    for (std::size_t part = 0; part < parts.size(); ++part) {
        parts[part] = model.vector(propertyNames[part], part == Scaling ? 1 : 0);
    }
    constexpr std::array orders{"XYZ", "XZY", "YZX", "YXZ", "ZXY", "ZYX"};
    if (const double order = model.number("RotationOrder");
        hasRotationSpace && order > 0 && order < double(orders.size())) {
        rotationOrder = orders[std::size_t(order)];
        outerOrder = graph.followsAutodesk() ? outerOrder : rotationOrder;
    }
    if (const double type = model.number("InheritType", 1); type == 0 || type == 2) {
        inheritance = Inheritance(int(type));
    }
}

bool FbxTransform::isDisputed() const {
    return std::ranges::any_of(std::array{PreRotation, PostRotation}, [&](Part part) {
        return !eulerRotation(parts[part], outerOrder).isApprox(eulerRotation(parts[part]), 1e-4);
    });
}

Affine geometricTransformOf(const FbxObject& model) {
    Affine matrix = Affine::Identity();
    matrix.translation() = model.vector("GeometricTranslation");
    matrix.linear() = eulerRotation(model.vector("GeometricRotation")) *
                      keptOffZero(model.vector("GeometricScaling", 1)).asDiagonal();
    return matrix;
}

SceneMoment FbxNodes::moment() const {
    SceneMoment moment{{}, weights};
    std::vector<FbxPlace> places;
    places.reserve(transforms.size());
    for (const FbxTransform& own : transforms) {
        const std::optional<std::size_t> parent = parents[places.size()];
        places.push_back(placeOn(parent ? places[*parent] : FbxPlace{upright}, own));
        moment.world.push_back(places.back().world());
    }
    for (const auto& [joint, mesh, fromBound] : carried) {
        moment.world.push_back(moment.world[mesh] * fromBound * moment.world[joint]);
    }
    moment.weights.resize(moment.world.size());
    return moment;
}

} // namespace furrow
