// A performance as its file has it, before it is matched to a character.
#pragma once

#include "model/base/core/vectors.h"
#include "model/character/stored/clip.h"

#include <QStringList>

namespace furrow {

struct TakeChannel {
    QString name;
    std::vector<Key<float>> keys;
};

/// Upright, in the file's space and unit.
struct BonePlace {
    QVector3D position;
    QQuaternion orientation;
    QVector3D scale{1, 1, 1}; ///< along its own axes, over what it has at rest
};

struct TakeBone {
    QString name;
    BonePlace rest; ///< as it was bound, or else as the file shows it
    std::vector<Key<BonePlace>> keys;
    bool isKeyed = false; ///< else it only follows its parents
    bool isBound = false; ///< to a skin in the file
};

/// Times are seconds from the first frame.
struct Take {
    QString name;
    std::size_t frames = 0;
    float seconds = 0;
    std::vector<TakeChannel> channels;
    std::vector<TakeBone> bones;
    float millimetresPerUnit = 1;
    QStringList otherColumns; ///< of a table, that hold no numbers
    QStringList warnings;
};

/// With the take's name, length and rate, and straight keys.
inline Clip emptyClipFor(const Take& take) {
    // A few keys far apart say nothing of the frame rate.
    const float rate = take.seconds > 0 ? std::round(float(take.frames - 1) / take.seconds) : 0;
    return {take.name, std::max(take.seconds, 0.01F), rate < 20 ? 30 : std::min(rate, 240.0F),
            false};
}

inline float sizeOf(float value) {
    return std::abs(value);
}

inline float sizeOf(QVector3D value) {
    return length(value);
}

/// Leaves out the keys inside a hold, and all but the last key of a time.
template <class Value>
void appendKey(std::vector<Key<Value>>& keys, Key<Value> key, float noise) {
    const auto isHeld = [&](const Key<Value>& other) {
        return sizeOf(other.value - key.value) <= noise;
    };
    if (!keys.empty() && (keys.back().time >= key.time ||
                          (keys.size() > 1 && std::all_of(keys.end() - 2, keys.end(), isHeld)))) {
        keys.pop_back();
    }
    keys.push_back(key);
}

template <class Value>
bool staysAtZero(const std::vector<Key<Value>>& keys, float noise) {
    return std::ranges::all_of(keys,
                               [&](const Key<Value>& key) { return sizeOf(key.value) <= noise; });
}

} // namespace furrow
