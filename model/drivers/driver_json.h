// Bones, poses, drivers, curves and strengths as JSON, the same in projects and in exports.
#pragma once

#include "model/drivers/driver.h"
#include "model/files/json.h"
#include "model/wrinkles/wrinkle_layer.h"

namespace furrow {

/// The names that a file may refer to.
struct KnownNames {
    QStringList controls;
    QStringList bones;
    /// If there is such a list, any other name is noted in it and left out. Else it fails.
    QStringList* losses = nullptr;

    /// `names` is one of the two lists.
    bool has(const QStringList& names, const QString& name, const JsonValue& where) const;
};

QJsonObject toJson(const Bone& bone);
QJsonObject toJson(const Pose& pose);
QJsonObject toJson(const Driver& driver);
QJsonObject toJson(const ResponseCurve& curve);
QJsonObject toJson(const LayerStrengths& strengths);

Weights weightsFromJson(const JsonValue& json, const KnownNames& known);
Pose poseFromJson(const JsonValue& json, const KnownNames& known);
Driver driverFromJson(const JsonValue& json, const KnownNames& known);
ResponseCurve curveFromJson(const JsonValue& json);

} // namespace furrow
