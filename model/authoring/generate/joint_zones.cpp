#include "model/authoring/generate/crease_growth.h"
#include "model/authoring/generate/found_zone.h"
#include "model/character/rig/joints.h"

namespace furrow {
namespace {

/// For each vertex, the weight of the bones that meet at the joint and of their neighbours in the
/// chain. It keeps an elbow's folds off the chest beside it.
std::vector<float> limbWeights(const Character& character, std::size_t bone) {
    const int parent = character.bones[bone].parent;
    std::vector<float> weights(character.mesh().positions.size());
    for (const Influence& influence : character.mesh().influences) {
        const int other = int(influence.bone);
        const int above = character.bones[influence.bone].parent;
        const bool isTwin = above == parent && length(character.bones[influence.bone].position -
                                                      character.bones[bone].position) < 60;
        if (other == int(bone) || other == parent || above == int(bone) || isTwin) {
            weights[influence.vertex] += influence.weight;
        }
    }
    return weights;
}

/// The mean distance from the bone's line to the limb's skin, near the joint.
float limbRadius(const SkinSurvey& survey, const std::vector<float>& limb, QVector3D joint,
                 QVector3D along) {
    QVector2D sum;
    const std::vector<QVector3D>& positions = survey.character().mesh().positions;
    for (std::size_t vertex = 0; vertex < positions.size(); ++vertex) {
        const QVector3D offset = positions[vertex] - joint;
        sum += QVector2D(length(reject(offset, along)), 1) * limb[vertex] * survey.areas()[vertex] /
               (1 + square(square(dot(offset, along) / 40)));
    }
    return sum.y() > 0 ? sum.x() / sum.y() : 1;
}

} // namespace

FoundZone findJointZone(const SkinSurvey& survey, std::size_t bone, const Driver& driver) {
    const Character& character = survey.character();
    const Joints joints(character);
    const auto* ball = std::get_if<BallDriver>(&driver);
    const QVector3D along = joints.direction(bone);
    const QVector3D rotation =
        ball != nullptr ? joints.ballRotation(bone, *ball)
                        : joints.hingeRotation(bone, std::get<HingeDriver>(driver).tightest);
    const QVector3D inner = unit(cross(rotation, along));
    const QVector3D joint = character.bones[bone].position;
    const std::vector<float> limb = limbWeights(character, bone);
    const float reach = std::min(2.8F * limbRadius(survey, limb, joint, along), 170.0F);

    // A joint's measure grows with the square of a small angle, but folds come at once.
    const ResponseCurve early{CurveKind::Edited, {{0, 0}, {0.04F, 0.35F}, {0.25F, 0.7F}, {1, 1}}};
    const QString& name = character.bones[bone].name;
    const QString part = ball != nullptr ? keyOf(quadrants, ball->quadrant) : "fold";
    FoundZone found{{.name = name + ' ' + part,
                     .driver = driver,
                     .curve = early,
                     .origin = {name + ' ' + part}}};
    for (std::size_t vertex = 0; vertex < limb.size(); ++vertex) {
        const QVector3D offset = character.mesh().positions[vertex] - joint;
        const float around = dot(unit(reject(offset, along)), inner);
        const float amount = smoothstep(reach, 0.15F * reach, std::abs(dot(offset, along))) *
                             smoothstep(ball != nullptr ? 0.1F : -0.7F, 0.8F, around) *
                             smoothstep(0.3F, 0.7F, limb[vertex]) *
                             smoothstep(0, 0.5F, survey.exposure()[vertex]);
        // Folds gather at the inside of the bend and fan out towards its sides.
        const QVector3D fan =
            reject(inner, unit(reject(offset, along))) * dot(offset, along) / reach;
        found.mask.push_back(smoothstep(0.05F, 0.4F, amount));
        found.strain.push_back(
            Strain::inDirection(unit(along + fan), -1.5F * fullSqueeze * amount));
    }
    return found;
}

} // namespace furrow
