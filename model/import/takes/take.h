// A performance as its file has it, before it is matched to a character.
#pragma once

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
};

} // namespace furrow
