#include "model/character/stored/clip.h"

#include "model/base/core/vectors.h"

namespace furrow {
namespace {

constexpr float sameTime = 1e-4F;

template <class Target, class Value, class Blend>
void sampleTracks(const Tracks<Target, Value>& tracks, float time, bool eases,
                  std::map<Target, Value>& values, const Blend& blend) {
    for (const auto& [target, track] : tracks) {
        const auto after = std::ranges::upper_bound(*track, time, {}, &Key<Value>::time);
        const auto before = after == track->begin() ? after : std::prev(after);
        Value value = before->value;
        if (after != track->end() && time > before->time && after->value != value) {
            const float share = (time - before->time) / (after->time - before->time);
            value = blend(value, after->value, eases ? smoothstep(0, 1, share) : share);
        }
        setValue(values, target, value);
    }
}

template <class Value>
void putKey(std::vector<Key<Value>>& keys, Key<Value> key) {
    std::erase_if(keys,
                  [&](const Key<Value>& old) { return std::abs(old.time - key.time) < sameTime; });
    keys.insert(std::ranges::upper_bound(keys, key.time, {}, &Key<Value>::time), key);
}

template <class Target, class Value>
void keyTracks(Tracks<Target, Value>& tracks, float time, const std::map<Target, Value>& values,
               const std::vector<float>& neighbours) {
    for (const auto& entry : values) {
        if (!tracks.contains(entry.first)) {
            std::vector<Key<Value>> zeros;
            for (const float neighbour : neighbours) {
                putKey(zeros, {neighbour});
            }
            tracks[entry.first] = Track<Value>(zeros);
        }
    }
    for (auto& [target, track] : tracks) {
        std::vector<Key<Value>> keys = *track;
        putKey(keys, {time, valueOf(values, target)});
        track = Track<Value>(std::move(keys));
    }
}

/// Calls visit(channel, track) for the one channel, or for all.
template <class MaybeConstClip, class Visit>
void forTracks(MaybeConstClip& clip, const std::optional<Channel>& only, const Visit& visit) {
    const auto offer = [&](const Channel& channel, auto& track) {
        if (only.value_or(channel) == channel) {
            visit(channel, track);
        }
    };
    for (auto& [control, track] : clip.weights) {
        offer({ChannelKind::Weight, control, {}}, track);
    }
    for (const BoneChannel& channel : boneChannels) {
        for (auto& [bone, track] : clip.*channel.ofClip) {
            offer({channel.kind, {}, bone}, track);
        }
    }
}

} // namespace

float Clip::onFrame(float time) const {
    return std::clamp(std::round(time * framesPerSecond) / framesPerSecond, 0.0F, seconds);
}

Pose poseAt(const Clip& clip, float time, Pose base) {
    sampleTracks(clip.weights, time, clip.eases, base.weights, mix<float>);
    sampleTracks(clip.translations, time, clip.eases, base.translations, mix<QVector3D>);
    sampleTracks(clip.stretches, time, clip.eases, base.stretches, mix<QVector3D>);
    sampleTracks(clip.shears, time, clip.eases, base.shears, mix<QVector3D>);
    sampleTracks(
        clip.rotations, time, clip.eases, base.rotations, [](QVector3D a, QVector3D b, float t) {
            return rotationVectorOf(QQuaternion::slerp(quaternionOf(a), quaternionOf(b), t));
        });
    if (clip.capture) {
        base.captured = {clip.capture, time * clip.framesPerSecond};
    }
    if (clip.colour.weights) {
        base.colour = colourWeightsAt(*clip.colour.weights, time * clip.colour.framesPerSecond);
    }
    return base;
}

void keyPose(Clip& clip, float time, const Pose& pose) {
    const std::vector<float> times = keyTimes(clip, {});
    const auto before = std::ranges::lower_bound(times, time - sameTime);
    std::vector<float> neighbours{before == times.begin() ? 0 : *std::prev(before)};
    if (const auto after = std::ranges::upper_bound(times, time + sameTime); after != times.end()) {
        neighbours.push_back(*after);
    }
    keyTracks(clip.weights, time, pose.weights, neighbours);
    for (const BoneChannel& channel : boneChannels) {
        keyTracks(clip.*channel.ofClip, time, pose.*channel.ofPose, neighbours);
    }
}

std::vector<Channel> channelsOf(const Clip& clip) {
    std::vector<Channel> channels;
    forTracks(clip, {}, [&](const Channel& channel, const auto&) { channels.push_back(channel); });
    return channels;
}

std::vector<float> keyTimes(const Clip& clip, const std::optional<Channel>& channel) {
    std::vector<float> times;
    forTracks(clip, channel, [&](const Channel&, const auto& track) {
        const auto old = std::ssize(times);
        for (const auto& key : *track) {
            times.push_back(key.time);
        }
        std::inplace_merge(times.begin(), times.begin() + old, times.end());
        times.erase(std::unique(times.begin(), times.end()), times.end());
    });
    return times;
}

void moveKeys(Clip& clip, const std::optional<Channel>& channel, float from,
              std::optional<float> to) {
    forTracks(clip, channel, [&]<class Value>(const Channel&, Track<Value>& track) {
        const auto found = std::ranges::find_if(
            *track, [&](const Key<Value>& key) { return std::abs(key.time - from) < sameTime; });
        if (found != track->end()) {
            std::vector<Key<Value>> keys = *track;
            keys.erase(keys.begin() + (found - track->begin()));
            if (to) {
                putKey(keys, {*to, found->value});
            }
            track = Track<Value>(std::move(keys));
        }
    });
    const auto isEmpty = [](const auto& entry) { return entry.second->empty(); };
    std::erase_if(clip.weights, isEmpty);
    for (const BoneChannel& ofBone : boneChannels) {
        std::erase_if(clip.*ofBone.ofClip, isEmpty);
    }
}

} // namespace furrow
