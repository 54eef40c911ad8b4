// Bones, poses, drivers, curves and strengths as JSON, the same in projects and in exports.
#pragma once

#include "model/base/files/json.h"
#include "model/character/stored/character.h"
#include "model/character/stored/driver.h"
#include "model/character/stored/wrinkle_layer.h"

namespace furrow {

/// Files refer to things by name. These are the names that one may use, with their identities.
struct KnownNames {
    explicit KnownNames(const Character& character, QStringList* noted = nullptr);

    /// Null for a name that is left out.
    ControlId control(const QString& name, const JsonValue& where) const;
    BoneId bone(const QString& name, const JsonValue& where) const;

    std::map<QString, ControlId> controls;
    std::map<QString, BoneId> bones;
    /// If there is such a list, any other name is noted in it and left out. Else it fails.
    QStringList* losses;
};

/// By the names that `character` has for the keys.
template <class Kind, class Value>
QJsonObject toJson(const std::map<Id<Kind>, Value>& values, const Character& character) {
    QJsonObject json;
    for (const auto& [id, value] : values) {
        json[character.nameOf(id)] = toJson(value);
    }
    return json;
}

QJsonObject toJson(const Bone& bone);
QJsonObject toJson(const Pose& pose, const Character& character);
QJsonObject toJson(const Driver& driver, const Character& character);
QJsonObject toJson(const ResponseCurve& curve);
QJsonObject toJson(const LayerStrengths& strengths);

Weights weightsFromJson(const JsonValue& json, const KnownNames& known);
Pose poseFromJson(const JsonValue& json, const KnownNames& known);
Driver driverFromJson(const JsonValue& json, const KnownNames& known);
ResponseCurve curveFromJson(const JsonValue& json);

} // namespace furrow
