#include "model/rigging/operations/bone_operations.h"

#include "model/base/core/error.h"
#include "model/base/files/json.h"
#include "model/base/settings/setting_text.h"
#include "model/import/scenes/scene_reader.h"
#include "model/rigging/bones/bone_edits.h"

namespace furrow {
namespace {

constexpr std::array<Term<WeightBrush>, 3> weightBrushes{{
    {WeightBrush::Add, "add", "Add"},
    {WeightBrush::Subtract, "subtract", "Subtract"},
    {WeightBrush::Smooth, "smooth", "Smooth"},
}};

Stroke weightStyle(Stroke style, WeightBrush mode) {
    style.brush.goal = mode == WeightBrush::Subtract ? 0 : 1;
    return style;
}

void setLock(std::set<BoneId>& locked, BoneId bone, std::optional<bool> locks) {
    if (locks == true) {
        locked.insert(bone);
    } else if (locks == false) {
        locked.erase(bone);
    }
}

} // namespace

LiveWeightStroke::LiveWeightStroke(SkinCanvas& canvas, const Character& character, BoneId bone,
                                   WeightBrush mode, const Stroke& style)
    : LiveStroke(canvas, weightStyle(style, mode), 0.12F), m_bone(bone), m_mode(mode),
      m_stroke(character, indexIn(character.bones, bone)) {}

void LiveWeightStroke::lay(const std::vector<Dab>& dabs) {
    m_mode == WeightBrush::Smooth ? m_stroke.smooth(dabs) : m_stroke.paint(dabs);
}

Edit LiveWeightStroke::result() const {
    return [bone = m_bone, painted = weights()](Character& character) {
        if (const std::size_t index = indexIn(character.bones, bone);
            painted != weightsOfBone(character.mesh(), index)) {
            setBoneWeights(character, index, painted);
        }
    };
}

Call LiveWeightStroke::callFor(const Stroke& stroke) const {
    return op::paintWeights(m_bone, m_mode, stroke);
}

namespace op {

const Op<QVector3D> addBone{
    {"add-bone", "Add a Bone", "Puts a bone under the surface, for a fit to start from."},
    {"point", "Where on the character at rest.", Range{.unit = "mm"}},
    [](Character& character, QVector3D point) {
        constexpr float reach = 25;
        const std::optional<RayHit> hit =
            RayCaster(*character.surface, character.mesh().positions, character.solidPatches())
                .nearest(point, reach);
        if (!hit) {
            throw Error(phrase("The character has no surface near %1. Points are in millimetres.",
                               textOf(toJson(point))));
        }
        addBoneAt(character, hit->place);
    }};

const Op<BoneId, QString> renameBone{
    {"rename-bone", "Rename Bone", "Gives a bone another name. A fitted bone becomes your own."},
    {"bone", "The bone."},
    {"name", "Its new name."},
    [](Character& character, BoneId bone, const QString& name) {
        furrow::renameBone(character, indexIn(character.bones, bone), name);
    }};

const Op<std::vector<BoneId>> removeBones{
    {"remove-bones", "Remove Bones",
     "Removes bones with their keys. Their parents take their weights and children."},
    {"bones", "The bones."},
    [](Character& character, const std::vector<BoneId>& bones) {
        furrow::removeBones(character, {bones.begin(), bones.end()});
    }};

const Op<std::vector<BoneId>, std::optional<bool>, std::optional<bool>> lockBones{
    {.name = "lock-bones",
     .label = "Lock or Unlock Bones",
     .help = "Locks the motion or the weights of bones against the next fit.",
     .nameStep = [](const Call& call, const Character&) -> QString {
         return valueAs<bool>(call.argument("motion")) || valueAs<bool>(call.argument("weights"))
                    ? "Lock Bones"
                    : "Unlock Bones";
     }},
    {"bones", "The bones."},
    {"motion", "Whether their motion is locked."},
    {"weights", "Whether their weights are locked."},
    [](Character& character, const std::vector<BoneId>& bones, std::optional<bool> motion,
       std::optional<bool> weights) {
        for (const BoneId bone : bones) {
            setLock(character.rig.lockedMotion, bone, motion);
            setLock(character.rig.lockedWeights, bone, weights);
        }
    }};

const Op<QString> loadSkeleton{
    {"load-skeleton", "Load a Skeleton",
     "Replaces all bones with those of a file. They have no weights."},
    {"file", "An FBX, glTF or COLLADA file.", ParameterKind::File},
    [](const Character& now, OperationContext&, const QString& file) -> Edit {
        return [bones = readSkeleton(file, now.millimetresPerUnit)](Character& character) {
            setSkeleton(character, bones);
        };
    }};

const Op<BoneId, WeightBrush, Stroke> paintWeights{
    {.name = "paint-weights",
     .label = "Paint Skin Weights",
     .help = "Lays a brush stroke on a bone's skin weights, and locks them.",
     .step = "Paint {bone}",
     .isQuick = true},
    {"bone", "The bone."},
    {"mode", "What the brush does.", weightBrushes, Default{WeightBrush::Add}},
    {},
    [](const Character& now, OperationContext& context, BoneId bone, WeightBrush mode,
       const Stroke& stroke) {
        return LiveWeightStroke(canvasFor(now, context), now, bone, mode, stroke)
            .replay(stroke, context.progress());
    }};

} // namespace op

} // namespace furrow
