#include "model/project/format/clip_json.h"

#include "model/project/format/colour_json.h"
#include "model/project/format/track_json.h"

namespace furrow {
namespace {

static_assert(sizeof(Key<float>) == 8 && sizeof(Key<QVector3D>) == 16);

/// One file holds the keys of all the tracks, in the order of their list.
template <class Target, class Value>
QJsonObject tracksToJson(const Tracks<Target, Value>& tracks, const Character& character,
                         DataFolder& data) {
    std::map<QString, Track<Value>> byName;
    for (const auto& [target, track] : tracks) {
        byName[character.nameOf(target)] = track;
    }
    QJsonArray list;
    std::vector<Key<Value>> keys;
    for (const auto& [name, track] : byName) {
        list.append(QJsonObject{{"name", name}, {"keys", qint64(track->size())}});
        keys.insert(keys.end(), track->begin(), track->end());
    }
    return {{"tracks", list}, {"file", data.putArray<Key<Value>>(keys)}};
}

template <class Value, class Target>
Tracks<Target, Value>
tracksFromJson(const JsonValue& json, const DataFolder& data, const KnownNames& known,
               Target (KnownNames::*find)(const QString&, const JsonValue&) const) {
    const auto keys = data.array<Key<Value>>(json["file"].text());
    Tracks<Target, Value> tracks;
    auto first = keys.begin();
    for (const JsonValue& track : json["tracks"].items()) {
        const auto last = first + track["keys"].integer(1, int(keys.end() - first));
        if (!std::ranges::is_sorted(first, last, {}, &Key<Value>::time)) {
            track["keys"].fail("the length of a run of keys in rising time");
        }
        if (const Target target = (known.*find)(track["name"].text(), track["name"])) {
            tracks[target] = Track<Value>({first, last});
        }
        first = last;
    }
    return tracks;
}

} // namespace

QJsonObject toJson(const Clip& clip, const Character& character, DataFolder& data) {
    QJsonObject json{{"name", clip.name},
                     {"seconds", toJson(clip.seconds)},
                     {"frames_per_second", toJson(clip.framesPerSecond)},
                     {"eases", clip.eases},
                     {"weights", tracksToJson(clip.weights, character, data)}};
    for (const BoneChannel& channel : boneChannels) {
        if (!channel.isRare() || !(clip.*channel.ofClip).empty()) {
            json[channel.key] = tracksToJson(clip.*channel.ofClip, character, data);
        }
    }
    if (clip.capture) {
        json["capture"] = toJson(*clip.capture, data);
    }
    if (clip.placement) {
        json["placement"] = toJson(*clip.placement);
    }
    if (!clip.colour.frames.isEmpty()) {
        json["colour"] = toJson(clip.colour, data);
    }
    return json;
}

Clip clipFromJson(const JsonValue& json, const DataFolder& data, const KnownNames& known,
                  std::size_t vertexCount, const TextureBasis* basis) {
    Clip clip{json["name"].text(), json["seconds"].between(0.001F, longestClip),
              json["frames_per_second"].between(1, 240), json["eases"].flag()};
    const auto salvage = [&](const QString& what, const std::function<void()>& read) {
        data.salvage(phrase("the %1 of the clip \"%2\"", what, clip.name), read);
    };
    salvage("shapes' keys", [&] {
        clip.weights = tracksFromJson<float>(json["weights"], data, known, &KnownNames::control);
    });
    for (const BoneChannel& channel : boneChannels) {
        if (!channel.isRare() || json.has(channel.key)) {
            salvage(phrase("bones' %1", channel.key), [&] {
                clip.*channel.ofClip =
                    tracksFromJson<QVector3D>(json[channel.key], data, known, &KnownNames::bone);
            });
        }
    }
    if (json.has("capture")) {
        salvage("tracked frames", [&] {
            clip.capture = Shared(captureFromJson(json["capture"], data, vertexCount));
        });
    }
    if (json.has("placement")) {
        clip.placement = QMatrix4x4(json["placement"].numbers(16).data());
    }
    if (json.has("colour")) {
        clip.colour = clipColourFromJson(json["colour"], data, basis);
    }
    return clip;
}

} // namespace furrow
