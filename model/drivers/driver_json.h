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
};

QJsonObject toJson(const Bone& bone);
QJsonObject toJson(const Pose& pose);
QJsonObject toJson(const Driver& driver);
QJsonObject toJson(const ResponseCurve& curve);
QJsonObject toJson(const LayerStrengths& strengths);

/// Fails at `where` unless `name` is one of `known`.
void checkKnown(const QString& name, const QStringList& known, const JsonValue& where);
Weights weightsFromJson(const JsonValue& json, const QStringList& controls);
Pose poseFromJson(const JsonValue& json, const KnownNames& known);
Driver driverFromJson(const JsonValue& json, const KnownNames& known);
ResponseCurve curveFromJson(const JsonValue& json);

} // namespace furrow
