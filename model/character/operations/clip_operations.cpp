#include "model/character/operations/clip_operations.h"

#include "model/base/core/error.h"
#include "model/character/edits/edits.h"

namespace furrow {

std::vector<Parameter> ChannelChoice::parameters() {
    return parametersOf(
        Param<ControlId>{"control", "Only this expression's or shape's keys.", Optional()},
        Param<BoneId>{"rotation_of", "Only the keys of this bone's rotation.", Optional()},
        Param<BoneId>{"translation_of", "Only the keys of this bone's translation.", Optional()},
        Param<BoneId>{"scale_of", "Only the keys of this bone's scale.", Optional()},
        Param<BoneId>{"shear_of", "Only the keys of this bone's shear.", Optional()});
}

void ChannelChoice::packInto(Arguments& arguments) const {
    const Channel one = channel.value_or(Channel());
    pack(arguments, one.control);
    for (const BoneChannel& ofBone : boneChannels) {
        pack(arguments, one.kind == ofBone.kind ? one.bone : BoneId());
    }
}

ChannelChoice ChannelChoice::unpack(Unpacker& next) {
    std::vector<Channel> given{{ChannelKind::Weight, next.take<ControlId>(), {}}};
    for (const BoneChannel& ofBone : boneChannels) {
        given.push_back({ofBone.kind, {}, next.take<BoneId>()});
    }
    ChannelChoice choice;
    for (const Channel& one : given) {
        if ((one.control || one.bone) && std::exchange(choice.channel, one)) {
            throw Error(
                "Give one of control, rotation_of, translation_of, scale_of and shear_of at most.");
        }
    }
    return choice;
}

namespace op {
namespace {

constexpr Range clipTimes{0, longestClip, "s"};

} // namespace

const Op<QString> addClip{{"add-clip", "New Clip", "Adds an empty clip."},
                          {"name", "A number is added if it is taken.", Default{"Clip"}},
                          [](Character& character, const QString& name) {
                              furrow::addClip(character, {checkedName(name, {}, {})});
                          }};

const Op<ClipId, QString> renameClip{{"rename-clip", "Rename Clip", "Gives a clip another name."},
                                     {"clip", "The clip."},
                                     {"name", "Its new name."},
                                     [](Character& character, ClipId clip, const QString& name) {
                                         furrow::renameClip(character,
                                                            indexIn(character.clips, clip), name);
                                     }};

const Op<ClipId, float> setClipLength{
    {"set-clip-length", "Clip Length",
     "Lengthens or shortens a clip. Its keys stay where they are."},
    {"clip", "The clip."},
    {"seconds", "Its length.", Range{0.1F, longestClip, "s"}},
    [](Character& character, ClipId clip, float seconds) {
        itemIn(character.clips, clip).seconds = seconds;
    }};

const Op<ClipId, bool> setClipEasing{
    {"set-clip-easing", "Clip Easing", "Says whether motion slows into and out of each key."},
    {"clip", "The clip."},
    {"eases", "Without easing, motion is linear."},
    [](Character& character, ClipId clip, bool eases) {
        itemIn(character.clips, clip).eases = eases;
    }};

const Op<ClipId> removeClip{
    {"remove-clip", "Remove Clip", "Removes a clip, and its node in the motion graph."},
    {"clip", "The clip."},
    [](Character& character, ClipId clip) {
        furrow::removeClip(character, indexIn(character.clips, clip));
    }};

const Op<ClipId, float> keyPose{
    {"key-pose", "Key the Pose", "Keys the present pose in a clip."},
    {"clip", "Without it, the last clip, or a new one if there is none.", Optional()},
    {"time", "When in the clip.", clipTimes, Default{0.0F}},
    [](Character& character, ClipId clip, float time) {
        if (character.clips.empty()) {
            furrow::addClip(character, {});
        }
        furrow::keyPose(clip ? itemIn(character.clips, clip) : character.clips.back(), time,
                        character.pose);
    }};

const Op<ClipId, float, float, ChannelChoice> moveKeys{
    {"move-keys", "Move Keys", "Moves the keys at one time to another, in the place of any there."},
    {"clip", "The clip."},
    {"from", "Where the keys are.", clipTimes},
    {"to", "Where they go.", clipTimes},
    {},
    [](Character& character, ClipId clip, float from, float to, ChannelChoice only) {
        furrow::moveKeys(itemIn(character.clips, clip), only.channel, from, to);
    }};

const Op<ClipId, float, ChannelChoice> removeKeys{
    {"remove-keys", "Remove Keys", "Removes the keys at one time."},
    {"clip", "The clip."},
    {"time", "Where the keys are.", clipTimes},
    {},
    [](Character& character, ClipId clip, float time, ChannelChoice only) {
        furrow::moveKeys(itemIn(character.clips, clip), only.channel, time, {});
    }};

} // namespace op

} // namespace furrow
