// A basis and its clips as one small file for a game. docs/playable-format.md describes it.
#pragma once

#include "model/character/stored/character.h"
#include "model/character/stored/clip.h"

namespace furrow {

inline constexpr const char* playableExtension = "fplay";

/// The file knows its channels by name.
struct PackedChannel {
    ChannelKind kind = ChannelKind::Weight;
    QString name;

    bool operator==(const PackedChannel&) const = default;
};

/// A clip's shapes, expressions and bones, frame by frame.
struct PackedMotion {
    float framesPerSecond = 30;
    std::vector<PackedChannel>
        channels; ///< a weight takes one of the stream's, and the others three
    ChannelStream stream;

    Pose poseAt(float seconds, const Character& character) const;
    bool operator==(const PackedMotion&) const = default;
};

struct PlayableClip {
    QString name;
    float seconds = 0;
    ClipColour colour; ///< without its frames
    std::optional<PackedMotion> motion;

    bool operator==(const PlayableClip&) const = default;
};

struct Playable {
    Shared<TextureBasis> basis; ///< null if no clip has colour
    std::vector<PlayableClip> clips;

    bool operator==(const Playable&) const = default;
};

/// A tracked clip's vertices are left out.
PlayableClip playableOf(const Clip& clip, const Character& character);

QByteArray encodePlayable(const Playable& playable);
/// Throws if it is another kind of file, is of a newer version, or is damaged anywhere.
Playable decodePlayable(const QByteArray& bytes);

} // namespace furrow
