#include "model/character/stored/pose.h"

#include "model/character/stored/clip.h"

namespace furrow {

void addPose(Pose& pose, const Pose& other, float amount) {
    const auto add = [amount](auto& values, const auto& others) {
        for (const auto& [id, value] : others) {
            setValue(values, id, valueOf(values, id) + amount * value);
        }
    };
    add(pose.weights, other.weights);
    for (const BoneChannel& channel : boneChannels) {
        add(pose.*channel.ofPose, other.*channel.ofPose);
    }
    pose.colour.resize(std::max(pose.colour.size(), other.colour.size()));
    for (std::size_t plane = 0; plane < other.colour.size(); ++plane) {
        pose.colour[plane] += amount * other.colour[plane];
    }
}

BonePose bonePoseOf(const Pose& pose, BoneId bone) {
    BonePose value;
    for (const BoneChannel& channel : boneChannels) {
        value.*channel.ofBone = valueOf(pose.*channel.ofPose, bone);
    }
    return value;
}

void setBonePose(Pose& pose, BoneId bone, const BonePose& value) {
    for (const BoneChannel& channel : boneChannels) {
        setValue(pose.*channel.ofPose, bone, value.*channel.ofBone);
    }
}

} // namespace furrow
