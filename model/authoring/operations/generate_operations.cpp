#include "model/authoring/operations/generate_operations.h"

#include "model/authoring/generate/auto_wrinkle.h"
#include "model/authoring/generate/driven_layers.h"
#include "model/authoring/wrinkles/sculpt_bake.h"

namespace furrow {
namespace {

Edit addingLayers(const Character& now, const std::vector<GeneratedLayer>& layers) {
    return [now, layers](Character& character) {
        checkTakesPoses(now, character);
        addLayers(character, layers);
    };
}

QString lackOfBones(const Character& character) {
    return character.bones.empty() ? "The character has no bones." : "";
}

} // namespace

namespace op {

const Op<> autoWrinkle{
    {"auto-wrinkle", "Auto-Wrinkle",
     "Grows creases, zones and weights from the shapes and joints, by the auto_wrinkle settings. "
     "Zones and creases that you have edited stay as they are."},
    [](const Character& now, OperationContext& context) -> Edit {
        return [now, layers = generateWrinkles(now, context.progress())](Character& character) {
            checkTakesPoses(now, character);
            applyWrinkles(character, layers);
        };
    }};

const Op<ControlId> addShapeLayer{
    {"add-shape-layer", "Add a Shape's Layer",
     "Adds a layer with creases for one shape or expression, masked by the face parts."},
    {"control", "The shape or expression that is to show the layer."},
    [](const Character& now, OperationContext& context, ControlId control) {
        return addingLayers(now, shapeLayer(now, control, context.progress()));
    }};

const Op<> addPoseLayer{
    {.name = "add-pose-layer",
     .label = "Add a Reference Pose",
     .help = "Adds a layer with creases for the bones' present pose, masked by the skin weights.",
     .obstacle = lackOfBones},
    [](const Character& now, OperationContext& context) {
        return addingLayers(now, referencePoseLayer(now, context.progress()));
    }};

const Op<BoneId> addHingeLayer{
    {"add-hinge-layer", "Add a Hinge's Layer",
     "Adds a layer with creases for the inside of a knee or an elbow."},
    {"bone", "The bone that starts at the joint."},
    [](const Character& now, OperationContext& context, BoneId bone) {
        return addingLayers(
            now, jointLayer(now, indexIn(now.bones, bone), DriverKind::Hinge, context.progress()));
    }};

const Op<BoneId> addBallLayer{{"add-ball-layer", "Add a Ball Joint's Layer",
                               "Adds a layer with creases, and a zone for each way that a waist, a "
                               "neck or a shoulder can lean."},
                              {"bone", "The bone that starts at the joint."},
                              [](const Character& now, OperationContext& context, BoneId bone) {
                                  return addingLayers(now, jointLayer(now, indexIn(now.bones, bone),
                                                                      DriverKind::Ball,
                                                                      context.progress()));
                              }};

const Op<> addStrainLayers{
    {"add-strain-layers", "Add Strain Layers",
     "Adds a layer that shows where skin is compressed, and one for where it is stretched."},
    [](const Character& now, OperationContext& context) {
        return addingLayers(now, strainLayers(now, context.progress()));
    }};

const Op<QString, float, bool> bakeSculpt{
    {"bake-sculpt", "Bake a Sculpt",
     "Makes a layer with slopes and height, and its zone, from a dense mesh of the present pose."},
    {"file", "The sculpt.", ParameterKind::File},
    {"reach", "How far above and below the skin the sculpt is looked for.",
     Range{0.1F, heightRange / 2, "mm"}, Default{BakeOptions().reach}},
    {"less_base", "Takes the skin's normal map away, for a sculpt that has its pores too.",
     Default{false}},
    [](const Character& now, OperationContext& context, const QString& file, float reach,
       bool lessBase) -> Edit {
        return
            [now, baked = bakeSculptFile(now, file, {.reach = reach, .holdsBaseDetail = lessBase},
                                         context.progress())](Character& character) {
                checkTakesPoses(now, character);
                addBakedSculpt(character, baked);
            };
    }};

} // namespace op

} // namespace furrow
