#include "model/export/content/sampled_clips.h"
#include "model/export/fbx/fbx_parts.h"

#include <QtMath>

#include <numeric>

namespace furrow {
namespace {

/// Its columns. In doubles, since a micron at the end of a two-metre chain is a float's last digit.
std::array<FbxVector, 3> axesOf(const QQuaternion& rotation) {
    const double w = rotation.scalar();
    const double x = rotation.x();
    const double y = rotation.y();
    const double z = rotation.z();
    const double s = 2 / (w * w + x * x + y * y + z * z);
    return {{{1 - s * (y * y + z * z), s * (x * y + w * z), s * (x * z - w * y)},
             {s * (x * y - w * z), 1 - s * (x * x + z * z), s * (y * z + w * x)},
             {s * (x * z + w * y), s * (y * z - w * x), 1 - s * (x * x + y * y)}}};
}

/// From the bone to the scene, column by column; or the other way.
std::vector<double> bindMatrix(const Bone& bone, bool isInverse) {
    const std::array<FbxVector, 3> axes = axesOf(bone.orientation);
    const FbxVector position = inCentimetres(bone.position);
    std::vector<double> matrix(16);
    for (std::size_t row = 0; row < 3; ++row) {
        for (std::size_t column = 0; column < 3; ++column) {
            matrix[4 * column + row] = isInverse ? axes[row][column] : axes[column][row];
        }
        matrix[12 + row] = isInverse ? -std::inner_product(position.begin(), position.end(),
                                                           axes[row].begin(), 0.0)
                                     : position[row];
    }
    matrix[15] = 1;
    return matrix;
}

FbxId addLimb(FbxDocument& fbx, const ExportContent& content, std::size_t bone, FbxId parent) {
    const Character& character = content.character;
    const LocalPlace place = localPlace(character.bones, bone);
    const FbxId limb =
        fbx.addModel("LimbNode", character.bones[bone].name, parent, [&](FbxRecords& out) {
            for (const auto& [name, value] :
                 {std::pair("Lcl Translation", inCentimetres(place.position)),
                  {"Lcl Rotation", eulerAngles(place.rotation)}}) {
                out.property(name, name, "", "A+", value[0], value[1], value[2]);
            }
            for (std::size_t zone = 0; zone < character.zones.size() && bone == 0 &&
                                       content.options.target->bakesZoneCurves;
                 ++zone) {
                out.property(zoneParameter(character, zone), "Number", "", "A+U", 0.0);
            }
        });
    fbx.connect(fbx.add({"NodeAttribute", "NodeAttribute", "LimbNode"}, character.bones[bone].name,
                        [](FbxRecords& out) {
                            out.nest("Properties70",
                                     [&] { out.property("Size", "double", "Number", "", 33.0); });
                            out.add("TypeFlags", "Skeleton");
                        }),
                limb);
    return limb;
}

void addBindPose(FbxDocument& fbx, const std::vector<Bone>& bones, const FbxScene& scene) {
    fbx.add({"Pose", "Pose", "BindPose"}, "Rest", [&](FbxRecords& out) {
        const auto addNode = [&](FbxId node, const Bone& bone) {
            out.nest("PoseNode", [&] {
                out.add("Node", node);
                out.add("Matrix", bindMatrix(bone, false));
            });
        };
        out.add("Type", "BindPose");
        out.add("Version", 100);
        out.add("NbPoseNodes", int(bones.size()) + 1);
        addNode(scene.model, Bone());
        for (std::size_t bone = 0; bone < bones.size(); ++bone) {
            addNode(scene.bones[bone], bones[bone]);
        }
    });
}

/// Every bone has a cluster, even an empty one, so that readers keep it in the skeleton.
void addSkin(FbxDocument& fbx, const Character& character, const FbxScene& scene) {
    std::vector<std::vector<std::int32_t>> vertices(character.bones.size());
    std::vector<std::vector<double>> weights(character.bones.size());
    for (const Influence& influence : character.mesh().influences) {
        vertices[influence.bone].push_back(std::int32_t(influence.vertex));
        weights[influence.bone].push_back(influence.weight);
    }
    const FbxId skin =
        fbx.add({"Deformer", "Deformer", "Skin"}, character.name, [](FbxRecords& out) {
            out.add("Version", 101);
            out.add("Link_DeformAcuracy", 50.0); // so spelt in the format
        });
    fbx.connect(skin, scene.geometry);
    for (std::size_t bone = 0; bone < character.bones.size(); ++bone) {
        const FbxId cluster =
            fbx.add({"Deformer", "SubDeformer", "Cluster"}, character.bones[bone].name,
                    [&](FbxRecords& out) {
                        out.add("Version", 100);
                        out.add("UserData", "", "");
                        if (!vertices[bone].empty()) {
                            out.add("Indexes", vertices[bone]);
                            out.add("Weights", weights[bone]);
                        }
                        out.add("Transform", bindMatrix(character.bones[bone], true));
                        out.add("TransformLink", bindMatrix(character.bones[bone], false));
                    });
        fbx.connect(cluster, skin);
        fbx.connect(scene.bones[bone], cluster);
    }
}

} // namespace

FbxVector eulerAngles(const QQuaternion& rotation, const FbxVector& near) {
    const auto [x, y, z] = axesOf(rotation);
    // X is found from what Z leaves, so that the three hold together where Y is a right angle.
    const double level = std::hypot(x[0], x[1]);
    const double aboutZ = level > 1e-9 ? std::atan2(x[1], x[0]) : qDegreesToRadians(near[2]);
    const double sine = std::sin(aboutZ);
    const double cosine = std::cos(aboutZ);
    const FbxVector one{
        qRadiansToDegrees(std::atan2(sine * z[0] - cosine * z[1], cosine * y[1] - sine * y[0])),
        qRadiansToDegrees(std::atan2(-x[2], level)), qRadiansToDegrees(aboutZ)};
    std::pair best(std::numeric_limits<double>::max(), one);
    for (FbxVector angles : {one, FbxVector{one[0] + 180, 180 - one[1], one[2] + 180}}) {
        double distance = 0;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            angles[axis] = near[axis] + std::remainder(angles[axis] - near[axis], 360);
            distance += std::abs(angles[axis] - near[axis]);
        }
        best = std::min(best, {distance, angles});
    }
    return best.second;
}

void addFbxSkeleton(FbxDocument& fbx, const ExportContent& content, FbxScene& scene) {
    const std::vector<Bone>& bones = content.character.bones;
    for (const Bone& bone : bones) {
        scene.bones.push_back(addLimb(fbx, content, scene.bones.size(),
                                      bone.parent == Bone::noParent ? FbxDocument::sceneRoot
                                                                    : scene.bones[bone.parent]));
    }
    if (!bones.empty()) {
        addBindPose(fbx, bones, scene);
        addSkin(fbx, content.character, scene);
    }
}

} // namespace furrow
