#include "model/drivers/driver_json.h"

#include "model/core/phrase.h"

namespace furrow {
namespace {

template <class Value>
std::map<QString, Value> namedValues(const JsonValue& json, const KnownNames& known,
                                     const QStringList& names,
                                     Value (JsonValue::*readValue)() const) {
    std::map<QString, Value> values;
    for (const auto& [name, value] : json.members()) {
        if (known.has(names, name, value)) {
            setValue(values, name, (value.*readValue)());
        }
    }
    return values;
}

/// Empty while the artist has not chosen one.
QString chosenName(const JsonValue& json, const KnownNames& known, const QStringList& names) {
    return json.text().isEmpty() || known.has(names, json.text(), json) ? json.text() : QString();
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

QJsonObject toJson(const Pose& pose) {
    return {{"weights", toJson(pose.weights)},
            {"turns", toJson(pose.turns)},
            {"moves", toJson(pose.moves)}};
}

QJsonObject toJson(const Driver& driver) {
    QJsonObject json = std::visit(
        Overloaded{[](const TableDriver&) { return QJsonObject(); },
                   [](const ShapeDriver& shape) {
                       QJsonArray parts;
                       for (const float part : shape.parts) {
                           parts.append(toJson(part));
                       }
                       return QJsonObject{{"control", shape.control}, {"parts", parts}};
                   },
                   [](const BonePoseDriver& bones) {
                       return QJsonObject{{"reference", toJson(bones.reference)},
                                          {"mask", keyOf(boneMasks, bones.mask)},
                                          {"bone", bones.bone}};
                   },
                   [](const HingeDriver& hinge) {
                       return QJsonObject{{"bone", hinge.bone},
                                          {"tightest", toJson(hinge.tightest)},
                                          {"side", keyOf(jointSides, hinge.side)}};
                   },
                   [](const BallDriver& ball) {
                       return QJsonObject{{"bone", ball.bone},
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

bool KnownNames::has(const QStringList& names, const QString& name, const JsonValue& where) const {
    if (names.contains(name)) {
        return true;
    }
    if (losses == nullptr) {
        where.fail("named after something that the project has");
    }
    if (const QString loss =
            phrase("It opens without what refers to \"%1\", which it does not have.", name);
        !losses->contains(loss)) {
        losses->append(loss);
    }
    return false;
}

Weights weightsFromJson(const JsonValue& json, const KnownNames& known) {
    return namedValues(json, known, known.controls, &JsonValue::number);
}

Pose poseFromJson(const JsonValue& json, const KnownNames& known) {
    return {weightsFromJson(json["weights"], known),
            namedValues(json["turns"], known, known.bones, &JsonValue::vector),
            json.has("moves") ? namedValues(json["moves"], known, known.bones, &JsonValue::vector)
                              : BoneMoves()};
}

Driver driverFromJson(const JsonValue& json, const KnownNames& known) {
    switch (json["kind"].choice(driverKinds)) {
    case DriverKind::Shape: {
        ShapeDriver shape{chosenName(json["control"], known, known.controls)};
        std::ranges::transform(json["parts"].numbers(facePartCount), shape.parts.begin(), saturate);
        return shape;
    }
    case DriverKind::BonePose:
        return BonePoseDriver{poseFromJson(json["reference"], {{}, known.bones, known.losses}),
                              json["mask"].choice(boneMasks),
                              chosenName(json["bone"], known, known.bones)};
    case DriverKind::Hinge:
        return HingeDriver{chosenName(json["bone"], known, known.bones),
                           json["tightest"].between(0, 179), json["side"].choice(jointSides)};
    case DriverKind::Ball:
        return BallDriver{chosenName(json["bone"], known, known.bones),
                          json["full_bend"].between(1, 180), json["quadrant"].choice(quadrants)};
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
