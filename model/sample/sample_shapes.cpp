#include "model/sample/sample_shapes.h"

#include "model/sample/sample_sculpt.h"

#include <functional>

namespace furrow::sample {
namespace {

using Field = std::function<QVector3D(QVector3D)>;

/// Skin slides over the eyeball but must not leave it.
float awayFromEye(QVector3D p) {
    return smoothstep(eyeRadius + 2, eyeRadius + 11, length(onLeftSide(p) - eyeCentre));
}

Field pull(QVector3D centre, QVector3D radii, QVector3D offset) {
    return [=](QVector3D p) { return offset * blob(p, centre, radii) * awayFromEye(p); };
}

/// 0 for what belongs to the skull, 1 for what belongs to the jaw. The lips part sharply.
float onJaw(QVector3D p) {
    const float width =
        0.3F + 1.3F * std::max(0.0F, std::abs(p.x()) - 8) * smoothstep(17, 30, std::abs(p.x()));
    const float corners =
        mix(1.0F, 0.0F,
            smoothstep(6, 30, std::abs(p.x())) * blob(p, {p.x(), mouthHeight, p.z()}, {1, 14, 1}));
    return mix(0.5F, smoothstep(mouthHeight + width, mouthHeight - width, p.y()), corners);
}

Field turnLid(float degrees, float side) {
    return [=](QVector3D p) {
        const QVector3D local = p - eyeCentre;
        const float amount = (1 - awayFromEye(p)) * smoothstep(-1, 3, local.y() * side) *
                             smoothstep(16, 4, std::abs(local.x())) * smoothstep(-2, 4, local.z());
        return QQuaternion::fromAxisAndAngle(1, 0, 0, -degrees * amount).rotatedVector(local) -
               local;
    };
}

QVector3D openJaw(QVector3D p) {
    const QVector3D local = p - QVector3D(0, -25, -5);
    const float amount = onJaw(p) * smoothstep(-5, 55, p.z()) * smoothstep(-160, -118, p.y());
    return QQuaternion::fromAxisAndAngle(1, 0, 0, 13 * amount).rotatedVector(local) - local;
}

Shape shapeFrom(const QString& name, std::span<const QVector3D> skin, const Field& field) {
    ShapeOffsets offsets;
    for (Index vertex = 0; vertex < skin.size(); ++vertex) {
        if (const QVector3D offset = field(skin[vertex]); length(offset) > 0.01F) {
            offsets.push_back({vertex, offset});
        }
    }
    return {name, Shared(std::move(offsets))};
}

} // namespace

std::vector<Shape> makeShapes(std::span<const QVector3D> skin) {
    const QVector3D mouthCorner(27, mouthHeight, 82);
    const std::vector<std::pair<QString, Field>> sided{
        {"browDown", pull({18, 22, 86}, {20, 18, 30}, {-4, -7, 1.5F})},
        {"browOuterUp", pull({44, 28, 72}, {22, 24, 30}, {0, 7, 0})},
        {"eyeWide", turnLid(14, 1)},
        {"eyeSquint", turnLid(13, -1)},
        {"cheekSquint", pull({42, -24, 72}, {20, 18, 25}, {1, 5, 3})},
        {"noseSneer", pull({14, -32, 90}, {13, 20, 22}, {0.5F, 6, 0})},
        {"mouthSmile", pull(mouthCorner, {19, 22, 26}, {8, 10, -4})},
        {"mouthFrown", pull(mouthCorner, {14, 17, 22}, {1, -8, -1})},
        {"mouthStretch", pull(mouthCorner, {19, 19, 26}, {8, -4, -4})},
        {"mouthUpperUp",
         [](QVector3D p) {
             return pull({10, mouthHeight + 3, 94}, {13, 16, 18}, {0, 5.5F, 1})(p) * (1 - onJaw(p));
         }},
    };
    std::vector<Shape> shapes{
        shapeFrom("browInnerUp", skin, pull({0, 28, 86}, {28, 24, 30}, {0, 9, 0})),
        shapeFrom("jawOpen", skin, openJaw),
        shapeFrom("mouthShrugLower", skin, pull({0, -86, 90}, {22, 19, 22}, {0, 4, 3})),
    };
    const QVector3D mirror(-1, 1, 1);
    for (const auto& entry : sided) {
        const Field& field = entry.second;
        shapes.push_back(shapeFrom(entry.first + "Left", skin, field));
        shapes.push_back(shapeFrom(entry.first + "Right", skin,
                                   [&](QVector3D p) { return field(p * mirror) * mirror; }));
    }
    return shapes;
}

std::vector<Expression> makeExpressions() {
    const auto expression = [](const QString& name, Weights weights, const Weights& bothSides) {
        for (const auto& [shape, weight] : bothSides) {
            weights[shape + "Left"] = weights[shape + "Right"] = weight;
        }
        return Expression{name, {weights}};
    };
    return {
        expression("Joy", {{"jawOpen", 0.2F}},
                   {{"mouthSmile", 1},
                    {"cheekSquint", 0.9F},
                    {"eyeSquint", 0.6F},
                    {"browOuterUp", 0.4F},
                    {"mouthUpperUp", 0.4F}}),
        expression("Surprise", {{"browInnerUp", 0.9F}, {"jawOpen", 0.8F}},
                   {{"browOuterUp", 1}, {"eyeWide", 1}}),
        expression("Fear", {{"browInnerUp", 1}, {"jawOpen", 0.35F}},
                   {{"browDown", 0.3F}, {"eyeWide", 1}, {"mouthStretch", 1}}),
        expression(
            "Anger", {{"mouthShrugLower", 0.4F}},
            {{"browDown", 1}, {"eyeSquint", 0.7F}, {"noseSneer", 0.5F}, {"mouthFrown", 0.3F}}),
        expression("Disgust", {{"mouthShrugLower", 0.3F}},
                   {{"noseSneer", 1},
                    {"mouthUpperUp", 1},
                    {"browDown", 0.6F},
                    {"eyeSquint", 1},
                    {"mouthFrown", 0.5F}}),
        expression("Sad", {{"browInnerUp", 1}, {"mouthShrugLower", 0.8F}},
                   {{"mouthFrown", 1}, {"browDown", 0.2F}}),
    };
}

} // namespace furrow::sample
