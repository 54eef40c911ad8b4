#include "model/character/json/driver_json.h"

#include "model/base/core/phrase.h"

namespace furrow {
namespace {

template <class Kind>
Id<Kind> knownId(const std::map<QString, Id<Kind>>& ids, const QString& name,
                 const JsonValue& where, QStringList* losses) {
    const Id<Kind> id = valueOf(ids, name);
    if (id) {
        return id;
    }
    if (losses == nullptr) {
        where.fail("named after something that the project has");
    }
    if (const QString loss =
            phrase("It opens without what refers to \"%1\", which it does not have.", name);
        !losses->contains(loss)) {
        losses->append(loss);
    }
    return {};
}

BoneVectors boneVectorsFromJson(const JsonValue& json, const KnownNames& known) {
    BoneVectors vectors;
    for (const auto& [name, value] : json.members()) {
        if (const BoneId bone = known.bone(name, value)) {
            setValue(vectors, bone, value.vector());
        }
    }
    return vectors;
}

/// The name is empty while the artist has not chosen one.
BoneId chosenBone(const JsonValue& json, const KnownNames& known) {
    return json.text().isEmpty() ? BoneId() : known.bone(json.text(), json);
}

} // namespace

QJsonObject toJson(const Bone& bone) {
    QJsonArray orientation = toJson(bone.orientation.vector());
    orientation.append(toJson(bone.orientation.scalar()));
    return {{"name", bone.name},
            {"parent", bone.parent},
            {"position", toJson(bone.position)},
            {"orientation", orientation}};
}

QJsonObject toJson(const Pose& pose, const Character& character) {
    QJsonObject json{{"weights", toJson(pose.weights, character)}};
    for (const BoneChannel& channel : boneChannels) {
        if (!channel.isRare() || !(pose.*channel.ofPose).empty()) {
            json[channel.key] = toJson(pose.*channel.ofPose, character);
        }
    }
    return json;
}

QJsonObject toJson(const Driver& driver, const Character& character) {
    QJsonObject json = std::visit(
        Overloaded{
            [](const TableDriver&) { return QJsonObject(); },
            [&](const ShapeDriver& shape) {
                QJsonArray parts;
                for (const float part : shape.parts) {
                    parts.append(toJson(part));
                }
                return QJsonObject{{"control", character.nameOf(shape.control)}, {"parts", parts}};
            },
            [&](const BonePoseDriver& bones) {
                return QJsonObject{{"reference", toJson(bones.reference, character)},
                                   {"mask", keyOf(boneMasks, bones.mask)},
                                   {"bone", character.nameOf(bones.bone)}};
            },
            [&](const HingeDriver& hinge) {
                return QJsonObject{{"bone", character.nameOf(hinge.bone)},
                                   {"tightest", toJson(hinge.tightest)},
                                   {"side", keyOf(jointSides, hinge.side)}};
            },
            [&](const BallDriver& ball) {
                return QJsonObject{{"bone", character.nameOf(ball.bone)},
                                   {"full_bend", toJson(ball.fullBend)},
                                   {"quadrant", keyOf(quadrants, ball.quadrant)}};
            },
            [](const StrainDriver& strain) {
                return QJsonObject{{"sign", keyOf(strainSigns, strain.sign)},
                                   {"measure", keyOf(strainMeasures, strain.measure)},
                                   {"full", toJson(strain.full)}};
            }},
        driver);
    json["kind"] = keyOf(driverKinds, kindOf(driver));
    return json;
}

QJsonObject toJson(const ResponseCurve& curve) {
    QJsonArray points;
    for (const QVector2D point : curve.points) {
        points.append(QJsonArray{toJson(point.x()), toJson(point.y())});
    }
    return {{"kind", keyOf(curveKinds, curve.kind)}, {"points", points}};
}

QJsonObject toJson(const LayerStrengths& strengths) {
    return {{"slopes", toJson(strengths.slopes)},
            {"colour", toJson(strengths.colour)},
            {"occlusion", toJson(strengths.occlusion)},
            {"height", toJson(strengths.height)}};
}

KnownNames::KnownNames(const Character& character, QStringList* noted) : losses(noted) {
    for (const Shape& shape : character.shapes) {
        controls[shape.name] = shape.id;
    }
    for (const Expression& expression : character.expressions) {
        controls[expression.name] = expression.id;
    }
    for (const Bone& one : character.bones) {
        bones[one.name] = one.id;
    }
}

ControlId KnownNames::control(const QString& name, const JsonValue& where) const {
    return knownId(controls, name, where, losses);
}

BoneId KnownNames::bone(const QString& name, const JsonValue& where) const {
    return knownId(bones, name, where, losses);
}

Weights weightsFromJson(const JsonValue& json, const KnownNames& known) {
    Weights weights;
    for (const auto& [name, value] : json.members()) {
        if (const ControlId control = known.control(name, value)) {
            setValue(weights, control, value.number());
        }
    }
    return weights;
}

Pose poseFromJson(const JsonValue& json, const KnownNames& known) {
    Pose pose{weightsFromJson(json["weights"], known)};
    for (const BoneChannel& channel : boneChannels) {
        if (channel.kind == ChannelKind::Rotation || json.has(channel.key)) {
            pose.*channel.ofPose = boneVectorsFromJson(json[channel.key], known);
        }
    }
    return pose;
}

Driver driverFromJson(const JsonValue& json, const KnownNames& known) {
    switch (json["kind"].choice(driverKinds)) {
    case DriverKind::Shape: {
        const JsonValue control = json["control"];
        ShapeDriver shape{control.text().isEmpty() ? ControlId()
                                                   : known.control(control.text(), control)};
        std::ranges::transform(json["parts"].numbers(facePartCount), shape.parts.begin(), saturate);
        return shape;
    }
    case DriverKind::BonePose: {
        KnownNames bonesOnly = known;
        bonesOnly.controls.clear();
        return BonePoseDriver{poseFromJson(json["reference"], bonesOnly),
                              json["mask"].choice(boneMasks), chosenBone(json["bone"], known)};
    }
    case DriverKind::Hinge:
        return HingeDriver{chosenBone(json["bone"], known), json["tightest"].between(0, 179),
                           json["side"].choice(jointSides)};
    case DriverKind::Ball:
        return BallDriver{chosenBone(json["bone"], known), json["full_bend"].between(1, 180),
                          json["quadrant"].choice(quadrants)};
    case DriverKind::Strain:
        return StrainDriver{json["sign"].choice(strainSigns),
                            json["measure"].choice(strainMeasures),
                            json["full"].between(0.001F, 10)};
    case DriverKind::Table:
        break;
    }
    return TableDriver();
}

ResponseCurve curveFromJson(const JsonValue& json) {
    ResponseCurve curve{json["kind"].choice(curveKinds)};
    for (const JsonValue& point : json["points"].items()) {
        const std::vector<float> xy = point.numbers(2);
        if (!curve.points.empty() && xy[0] < curve.points.back().x()) {
            point.fail("to the right of the point before it");
        }
        curve.points.emplace_back(xy[0], xy[1]);
    }
    return curve;
}

} // namespace furrow
