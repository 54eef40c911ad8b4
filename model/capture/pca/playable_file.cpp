#include "model/capture/pca/playable_file.h"

#include "model/base/files/json.h"
#include "model/base/files/little_endian.h"

#include <QCryptographicHash>
#include <QJsonDocument>

namespace furrow {
namespace {

constexpr QByteArrayView playableMagic = "FURROWPL";
constexpr std::uint32_t playableVersion = 1;
constexpr qsizetype checksumBytes = 32;

constexpr std::array<Term<ChannelKind>, 3> channelKinds{{
    {ChannelKind::Weight, "weight", "Weight"},
    {ChannelKind::Rotation, "turn", "Turn"},
    {ChannelKind::Translation, "move", "Move"},
}};

/// Of a weight, a degree and a millimetre. Each moves a face's skin by about 0.04 mm.
constexpr std::array motionSteps{1 / 512.0F, 0.04F, 0.04F};

std::size_t widthOf(const PackedChannel& channel) {
    return channel.kind == ChannelKind::Weight ? 1 : 3;
}

PackedMotion packMotion(Clip clip, const Character& character) {
    clip.colour = {};
    clip.stretches.clear(); // the format has no place for these two, and the export says so
    clip.shears.clear();
    const std::vector<Channel> channels = character.sortedChannels(clip);
    std::vector<PackedChannel> packed;
    std::vector<float> steps;
    for (const Channel& channel : channels) {
        packed.push_back({channel.kind, character.nameOf(channel)});
        steps.insert(steps.end(), widthOf(packed.back()), motionSteps[std::size_t(channel.kind)]);
    }
    const int last = std::max(qRound(clip.seconds * clip.framesPerSecond), 1);
    const float rate = float(last) / clip.seconds;
    std::vector<float> values;
    for (int frame = 0; frame <= last; ++frame) {
        const Pose pose = poseAt(clip, float(frame) / rate);
        for (const auto& [kind, control, bone] : channels) {
            if (kind == ChannelKind::Weight) {
                values.push_back(valueOf(pose.weights, control));
            } else {
                const QVector3D value = valueOf(
                    kind == ChannelKind::Rotation ? pose.rotations : pose.translations, bone);
                values.insert(values.end(), {value.x(), value.y(), value.z()});
            }
        }
    }
    return {rate, packed, {last + 1, values, steps}};
}

QByteArray checksumOf(QByteArrayView bytes) {
    return QCryptographicHash::hash(bytes, QCryptographicHash::Sha256);
}

/// The header gives each part of the body as its start and its length.
QJsonArray addPart(QByteArray& body, const QByteArray& part) {
    body += part;
    return {body.size() - part.size(), part.size()};
}

QByteArrayView partAt(const JsonValue& json, QByteArrayView body) {
    const std::vector<JsonValue> items = json.items();
    if (items.size() != 2) {
        json.fail("a start and a length");
    }
    const int size = int(std::min<qsizetype>(body.size(), std::numeric_limits<int>::max()));
    const int start = items[0].integer(0, size);
    return body.sliced(start, items[1].integer(0, size - start));
}

QJsonObject describePlayableClip(const PlayableClip& clip, QByteArray& body) {
    QJsonObject json{{"name", clip.name}, {"seconds", toJson(clip.seconds)}};
    if (clip.colour.weights) {
        json["colour"] = QJsonObject{{"frames_per_second", toJson(clip.colour.framesPerSecond)},
                                     {"stream", addPart(body, clip.colour.weights->bytes())}};
    }
    if (clip.motion) {
        QJsonArray channels;
        for (const auto& [kind, name] : clip.motion->channels) {
            channels.append(QJsonObject{{"kind", keyOf(channelKinds, kind)}, {"name", name}});
        }
        json["motion"] = QJsonObject{{"frames_per_second", toJson(clip.motion->framesPerSecond)},
                                     {"channels", channels},
                                     {"stream", addPart(body, clip.motion->stream.bytes())}};
    }
    return json;
}

PlayableClip playableClipFrom(const JsonValue& json, QByteArrayView body,
                              const TextureBasis* basis) {
    const auto rateOf = [](const JsonValue& part) {
        return part["frames_per_second"].between(0.1F, 1001);
    };
    const auto streamOf = [&](const JsonValue& part, std::size_t channels) {
        ChannelStream stream(partAt(part["stream"], body).toByteArray());
        if (stream.channelCount() != channels) {
            part["stream"].fail(phrase("a stream of %1", counted(channels, "channel")));
        }
        return stream;
    };
    PlayableClip clip{json["name"].text(), json["seconds"].between(0, longestClip)};
    if (json.has("colour")) {
        if (basis == nullptr) {
            json["colour"].fail("left out, since there is no basis");
        }
        clip.colour = {{},
                       rateOf(json["colour"]),
                       Shared(streamOf(json["colour"], 3 * (basis->planeCount() - 1)))};
    }
    if (json.has("motion")) {
        std::vector<PackedChannel> channels;
        std::size_t width = 0;
        for (const JsonValue& channel : json["motion"]["channels"].items()) {
            channels.push_back({channel["kind"].choice(channelKinds), channel["name"].text()});
            width += widthOf(channels.back());
        }
        clip.motion = {rateOf(json["motion"]), channels, streamOf(json["motion"], width)};
    }
    return clip;
}

} // namespace

Pose PackedMotion::poseAt(float seconds, const Character& character) const {
    const std::vector<float> values = stream.at(seconds * framesPerSecond);
    Pose pose;
    std::size_t at = 0;
    for (const PackedChannel& channel : channels) {
        if (channel.kind == ChannelKind::Weight) {
            setValue(pose.weights, character.controlNamed(channel.name), values[at]);
        } else {
            setValue(channel.kind == ChannelKind::Rotation ? pose.rotations : pose.translations,
                     idOfName(character.bones, channel.name),
                     QVector3D(values[at], values[at + 1], values[at + 2]));
        }
        at += widthOf(channel);
    }
    return pose;
}

PlayableClip playableOf(const Clip& clip, const Character& character) {
    return {clip.name, clip.seconds,
            clip.colour.weights ? ClipColour{{}, clip.colour.framesPerSecond, clip.colour.weights}
                                : ClipColour(),
            channelsOf(clip).empty() ? std::nullopt : std::optional(packMotion(clip, character))};
}

QByteArray encodePlayable(const Playable& playable) {
    QByteArray body;
    QJsonObject header;
    if (playable.basis) {
        header["basis"] = addPart(body, encodeBasis(*playable.basis));
    }
    QJsonArray clips;
    for (const PlayableClip& clip : playable.clips) {
        clips.append(describePlayableClip(clip, body));
    }
    header["clips"] = clips;
    const QByteArray text = QJsonDocument(header).toJson(QJsonDocument::Compact);
    QByteArray bytes = playableMagic.toByteArray();
    appendLittle(bytes, playableVersion);
    appendLittle(bytes, std::uint32_t(text.size()));
    bytes += text + body;
    return bytes + checksumOf(bytes);
}

Playable decodePlayable(const QByteArray& bytes) {
    if (!bytes.startsWith(playableMagic)) {
        throw Error("It is not a compressed performance of Furrow's.");
    }
    const QByteArrayView content(bytes.constData(),
                                 std::max<qsizetype>(bytes.size() - checksumBytes, 0));
    LittleReader reader(content);
    reader.takeBytes(playableMagic.size());
    if (const auto version = reader.take<std::uint32_t>(); version != playableVersion) {
        throw Error(
            phrase("It says that it has format version %1, and this Furrow reads version %2.",
                   version, playableVersion));
    }
    if (!bytes.endsWith(checksumOf(content))) {
        throw Error("It is damaged or cut short: its checksum is wrong.");
    }
    const JsonValue header =
        JsonValue::parse(reader.takeBytes(reader.take<std::uint32_t>()).toByteArray());
    const QByteArrayView body = reader.takeBytes(reader.left());
    Playable playable;
    if (header.has("basis")) {
        playable.basis = Shared(decodeBasis(partAt(header["basis"], body)));
    }
    for (const JsonValue& clip : header["clips"].items()) {
        playable.clips.push_back(playableClipFrom(clip, body, playable.basis.get()));
    }
    return playable;
}

} // namespace furrow
