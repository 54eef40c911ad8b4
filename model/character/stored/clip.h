// Poses over time: keys on expressions, shapes and bones.
#pragma once

#include "model/base/core/shared.h"
#include "model/character/stored/animated_colour.h"
#include "model/character/stored/pose.h"

#include <optional>

namespace furrow {

template <class Value>
struct Key {
    float time = 0; ///< in seconds
    Value value{};

    bool operator==(const Key&) const = default;
};

/// At least one key, in rising time.
template <class Value>
using Track = Shared<std::vector<Key<Value>>>;

template <class Target, class Value>
using Tracks = std::map<Target, Track<Value>>;

/// A day, which also keeps times exact to a hundredth of a second.
inline constexpr float longestClip = 86400;

struct Clip {
    QString name;
    float seconds = 4;
    float framesPerSecond = 30; ///< keys made in the timeline lie on frames
    bool eases = true;          ///< motion slows into and out of each key; else it is linear
    Tracks<ControlId, float> weights;
    Tracks<BoneId, QVector3D> rotations;
    Tracks<BoneId, QVector3D> translations;
    Tracks<BoneId, QVector3D> stretches;
    Tracks<BoneId, QVector3D> shears;
    Shared<Capture> capture; ///< if it was tracked from video; the tracks add to it
    /// If it came from markers: what takes the posed character into the capture's world.
    std::optional<QMatrix4x4> placement;
    ClipColour colour;
    ClipId id = ClipId::minted(name);

    float onFrame(float time) const;

    bool operator==(const Clip&) const = default;
};

/// `base` with every channel that has a track replaced. Before a track's first key and after its
/// last, that key holds.
Pose poseAt(const Clip& clip, float time, Pose base = {});

/// Keys each channel that `pose` uses or that has a track. A new track is zero at the clip's
/// neighbouring keys, so that the poses keyed before stay as they were.
void keyPose(Clip& clip, float time, const Pose& pose);

enum class ChannelKind { Weight, Rotation, Translation, Stretch, Shear };

/// One of the ways in which a bone moves, and where each type keeps it.
struct BoneChannel {
    ChannelKind kind;
    const char* key; ///< in files
    QVector3D BonePose::*ofBone;
    BoneVectors Pose::*ofPose;
    Tracks<BoneId, QVector3D> Clip::*ofClip;

    /// Few characters have it, so files leave it out where it is empty.
    bool isRare() const { return kind >= ChannelKind::Stretch; }
};

inline constexpr std::array<BoneChannel, 4> boneChannels{{
    {ChannelKind::Rotation, "turns", &BonePose::rotation, &Pose::rotations, &Clip::rotations},
    {ChannelKind::Translation, "moves", &BonePose::translation, &Pose::translations,
     &Clip::translations},
    {ChannelKind::Stretch, "stretches", &BonePose::stretch, &Pose::stretches, &Clip::stretches},
    {ChannelKind::Shear, "shears", &BonePose::shear, &Pose::shears, &Clip::shears},
}};

struct Channel {
    ChannelKind kind = ChannelKind::Weight;
    ControlId control; ///< of a weight
    BoneId bone;       ///< of the others

    bool operator==(const Channel&) const = default;
};

std::vector<Channel> channelsOf(const Clip& clip);
/// Of one channel, or of all; in rising order, each once.
std::vector<float> keyTimes(const Clip& clip, const std::optional<Channel>& channel);
/// Moves the keys at `from` to `to`, replacing any there, or removes them if that is not given.
void moveKeys(Clip& clip, const std::optional<Channel>& channel, float from,
              std::optional<float> to);

} // namespace furrow
