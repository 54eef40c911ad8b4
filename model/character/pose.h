// What the character is doing: expressions, shapes and bones.
#pragma once

#include "model/character/capture.h"

#include "model/mesh/skeleton.h"

namespace furrow {

/// A weight for each control. A control is an expression or a shape; no two share a name. Zero
/// weights are left out.
using Weights = std::map<QString, float>;

struct Pose {
    Weights weights;
    BoneTurns turns;
    BoneMoves moves;
    /// These two are there only while a clip is played, and are never saved.
    CapturedMoment captured;
    std::vector<QVector3D> colour; ///< the animated texture's ColourWeights
    bool operator==(const Pose&) const = default;
};

/// A named pose over shapes and bones.
struct Expression {
    QString name;
    Pose pose;
    bool operator==(const Expression&) const = default;
};

template <class Value>
Value valueOf(const std::map<QString, Value>& values, const QString& name) {
    const auto found = values.find(name);
    return found == values.end() ? Value() : found->second;
}

/// Leaves zeros out, so that equal poses compare equal.
template <class Value>
void setValue(std::map<QString, Value>& values, const QString& name, Value value) {
    if (value == Value()) {
        values.erase(name);
    } else {
        values[name] = value;
    }
}

/// Adds `amount` of `other` to `pose`.
void addPose(Pose& pose, const Pose& other, float amount);

/// `pose` with what its expressions do to shapes and bones added in. The expressions' own weights
/// stay, since they drive zones. A captured moment and colour do not.
Pose expandPose(const Pose& pose, const std::vector<Expression>& expressions);

} // namespace furrow
