// What the character is doing: expressions, shapes and bones.
#pragma once

#include "model/character/stored/capture.h"

#include "model/base/mesh/skeleton.h"

#include <map>

namespace furrow {

/// A weight for each control. Here and for bones, zeros are left out.
using Weights = std::map<ControlId, float>;
/// See BonePose.
using BoneVectors = std::map<BoneId, QVector3D>;

struct Pose {
    Weights weights;
    BoneVectors rotations;
    BoneVectors translations;
    BoneVectors stretches;
    BoneVectors shears;
    /// These two are there only while a clip is played, and are never saved.
    CapturedMoment captured;
    std::vector<QVector3D> colour; ///< the animated texture's ColourWeights
    bool operator==(const Pose&) const = default;
};

/// A named pose over shapes and bones.
struct Expression {
    QString name;
    Pose pose;
    ControlId id = ControlId::minted(name);
    bool operator==(const Expression&) const = default;
};

template <class Key, class Value>
Value valueOf(const std::map<Key, Value>& values, const std::type_identity_t<Key>& key) {
    const auto found = values.find(key);
    return found == values.end() ? Value() : found->second;
}

/// Leaves zeros out, so that equal poses compare equal.
template <class Key, class Value>
void setValue(std::map<Key, Value>& values, const std::type_identity_t<Key>& key, Value value) {
    if (value == Value()) {
        values.erase(key);
    } else {
        values[key] = value;
    }
}

BonePose bonePoseOf(const Pose& pose, BoneId bone);
void setBonePose(Pose& pose, BoneId bone, const BonePose& value);

/// Adds `amount` of `other` to `pose`.
void addPose(Pose& pose, const Pose& other, float amount);

} // namespace furrow
