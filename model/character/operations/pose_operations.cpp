#include "model/character/operations/pose_operations.h"

#include "model/character/edits/edits.h"

namespace furrow {

namespace op {

const Op<ControlId, float> pose{
    {"pose", "Pose a Shape or Expression",
     "Sets the weight of an expression or a shape in the pose.", "Pose {control}"},
    {"control", "The expression or shape."},
    {"weight", "It is usually from 0 to 1.", Range{-1000, 1000}, Default{1.0F}},
    [](Character& character, ControlId control, float weight) {
        setValue(character.pose.weights, control, weight);
    }};

const Op<BoneId, std::optional<QVector3D>, std::optional<QVector3D>> poseBone{
    {"pose-bone", "Pose a Bone",
     "Rotates or translates a bone from its rest, about the character's axes.", "Pose {bone}"},
    {"bone", "The bone."},
    {"rotation", "The axis times the angle.", Range{.unit = "degrees"}},
    {"translation", "How far it is from its place on its parent.", Range{.unit = "mm"}},
    [](Character& character, BoneId bone, std::optional<QVector3D> rotation,
       std::optional<QVector3D> translation) {
        const BonePose before = bonePoseOf(character.pose, bone);
        setValue(character.pose.rotations, bone, rotation.value_or(before.rotation));
        setValue(character.pose.translations, bone, translation.value_or(before.translation));
    }};

const Op<BoneId, QVector3D> scaleBone{
    {"scale-bone", "Scale a Bone", "Scales a bone, and all that hangs from it, along its own axes.",
     "Scale {bone}"},
    {"bone", "The bone."},
    {"scale", "It is 1, 1, 1 at rest.", Range{-100, 100}},
    [](Character& character, BoneId bone, QVector3D scale) {
        setValue(character.pose.stretches, bone, scale - QVector3D(1, 1, 1));
    }};

const Op<> defaultPose{
    {"default-pose", "File's Pose", "Puts the character in the pose that its file showed."},
    [](Character& character) { character.pose = character.defaultPose; }};

const Op<> resetPose{{"reset-pose", "Neutral Pose", "Puts every slider and bone back to zero."},
                     [](Character& character) { character.pose = {}; }};

const Op<QString> addExpression{
    {"add-expression", "New Expression",
     "Makes an expression of the present pose, and puts it on in that pose's place."},
    {"name", "A number is added if it is taken.", Default{"Expression"}},
    [](Character& character, const QString& name) {
        addExpressionFromPose(character, checkedName(name, {}, {}));
    }};

const Op<ControlId, QString> renameExpression{
    {"rename-expression", "Rename Expression", "Gives an expression another name."},
    {"expression", "The expression.", ParameterKind::Expression},
    {"name", "Its new name."},
    [](Character& character, ControlId expression, const QString& name) {
        furrow::renameExpression(character, indexIn(character.expressions, expression), name);
    }};

const Op<ControlId> updateExpression{
    {"update-expression", "Update Expression", "Makes the present pose the expression's."},
    {"expression", "The expression.", ParameterKind::Expression},
    [](Character& character, ControlId expression) {
        updateExpressionFromPose(character, indexIn(character.expressions, expression));
    }};

const Op<ControlId> removeExpression{{"remove-expression", "Remove Expression",
                                      "Removes an expression, with its zone weights and its keys."},
                                     {"expression", "The expression.", ParameterKind::Expression},
                                     [](Character& character, ControlId expression) {
                                         furrow::removeExpression(
                                             character, indexIn(character.expressions, expression));
                                     }};

} // namespace op

} // namespace furrow
