#include "model/authoring/sample/sample_shapes.h"

#include "model/authoring/sample/sample_form.h"
#include "model/base/core/parallel.h"

namespace furrow::sample {
namespace {

enum SampleBone : Index { Chest, Neck, Head, Jaw, LeftEye, RightEye };

/// A vertex, as a field that is written for the character's left side sees it.
struct Site {
    QVector3D position;
    QVector3D p; ///< its anchor
    Tissue tissue = Tissue::Skin;
    float lip = 0;
};

using Field = std::function<QVector3D(const Site&)>;

Field operator+(const Field& a, const Field& b) {
    return [=](const Site& site) { return a(site) + b(site); };
}

QVector3D turnedAbout(QVector3D centre, QVector3D axis, float degrees, QVector3D point) {
    return degrees == 0
               ? QVector3D()
               : QQuaternion::fromAxisAndAngle(axis, degrees) * (point - centre) - (point - centre);
}

/// 0 for what belongs to the skull, 1 for what belongs to the jaw. The lips part sharply, and the
/// change spreads out over the cheeks.
float onJaw(const Site& site) {
    if (site.tissue != Tissue::Skin) {
        return site.tissue == Tissue::LowerTeeth || site.tissue == Tissue::Tongue ? 1 : 0;
    }
    const QVector3D p = onLeftSide(site.p);
    const float below = lipLineAt(p.x()) + 0.5F * std::max(p.x() - 30, 0.0F) - p.y();
    const float side = site.lip != 0 ? -site.lip : std::copysign(1.0F, below);
    const float opening = std::pow(std::max(1 - square(p.x() / mouthHalfWidth), 0.0F), 0.6F);
    const float parted =
        mix(smoothstep(-1, 1, std::abs(below) / (16 + 0.5F * p.x())) * 2 - 1, 1.0F, opening);
    return (0.5F + 0.5F * side * parted) * smoothstep(-12, 35, p.z()) *
           smoothstep(-150, -105, p.y() + 0.5F * std::max(p.z() - 40, 0.0F));
}

/// Skin slides over the eyeball but must not leave it.
float awayFromEye(QVector3D p) {
    return smoothstep(eyeRadius + 2.5F, eyeRadius + 11, length(onLeftSide(p) - eyeCentre));
}

Field pull(QVector3D centre, QVector3D radii, QVector3D offset) {
    return [=](const Site& site) {
        return site.tissue == Tissue::Skin
                   ? offset * blob(site.p, centre, radii) * awayFromEye(site.p)
                   : QVector3D();
    };
}

/// The same, on one lip only: 1 for the upper and -1 for the lower.
Field pullLip(float which, float x, QVector3D radii, QVector3D offset) {
    const Field whole = pull({x, mouthHeight + 2 * which, 94 - 0.3F * x}, radii, offset);
    return [=](const Site& site) { return whole(site) * saturate(which * (1 - 2 * onJaw(site))); };
}

/// Turns a lid over the eyeball by a share of the opening: 1 takes its edge to the other lid's.
Field moveLid(float which, float share) {
    return [=](const Site& site) {
        const QVector3D local = site.p - eyeCentre;
        if (site.tissue != Tissue::Skin || local.z() < 0 || std::abs(local.x()) >= eyeHalfWidth) {
            return QVector3D();
        }
        const float across = local.x() / eyeHalfWidth;
        const float reach = std::sqrt(square(eyeRadius + lidThickness) - square(local.x()));
        const float upper = std::asin(upperLidAt(across) / reach);
        const float lower = std::asin(lowerLidAt(across) / reach);
        const float angle = std::atan2(local.y(), local.z());
        const float beyondEdge = which * (angle - (which > 0 ? upper : lower));
        const float amount =
            which * (angle - (upper + lower) / 2) > 0
                ? square(saturate(1 - std::max(beyondEdge - 0.03F, 0.0F) / 0.75F)) *
                      smoothstep(eyeRadius + 9, eyeRadius + 4, length(local))
                : 0;
        // A shape moves in a straight line, which half-way would cut the cornea. So the lid swells.
        const float swell = 1.3F * saturate(share * amount) * (1 - square(across)) *
                            smoothstep(0.5F, 1.8F, length(local) - eyeRadius);
        return turnedAbout(eyeCentre, {which, 0, 0}, share * amount * (upper - lower) * 180 / pi,
                           site.position) +
               QVector3D(0, 0, swell);
    };
}

Field turnEye(QVector3D axis, float degrees) {
    return [=](const Site& site) {
        return site.tissue == Tissue::Eyeball && site.p.x() > 0
                   ? turnedAbout(eyeCentre, axis, degrees, site.position)
                   : QVector3D();
    };
}

Field moveJaw(float degrees, QVector3D slide) {
    return [=](const Site& site) {
        return (turnedAbout(jawHinge, {1, 0, 0}, degrees, site.position) + slide) * onJaw(site);
    };
}

/// Draws the corners in and pushes the lips out.
Field purse(float narrowing, float forward, float parting) {
    return [=](const Site& site) {
        const float near =
            site.tissue == Tissue::Skin ? blob(site.p, {0, mouthHeight, 90}, {38, 19, 26}) : 0;
        const float middle = std::exp(-square(site.p.x() / 20));
        return QVector3D(-narrowing * site.p.x(), parting * (1 - 2 * onJaw(site)) * middle * near,
                         forward * (0.7F + 0.3F * middle) +
                             narrowing * 0.012F * square(site.p.x())) *
               near;
    };
}

/// Undoes jawOpen at the lips.
QVector3D closeLips(const Site& site) {
    const float near =
        site.tissue == Tissue::Skin
            ? smoothstep(0.05F, 0.8F, blob(site.p, {0, mouthHeight, 88}, {46, 20, 30}))
            : 0;
    return turnedAbout(jawHinge, {1, 0, 0}, 15, site.position) * (0.5F - onJaw(site)) * near;
}

QVector3D stickTongueOut(const Site& site) {
    return site.tissue == Tissue::Tongue ? QVector3D(0, 7, 30) * smoothstep(20, 70, site.p.z())
                                         : QVector3D();
}

using NamedFields = std::vector<std::pair<QString, Field>>;

/// Each of these makes a Left shape and a Right one.
NamedFields sidedFields() {
    const QVector3D corner(27, mouthHeight, 80);
    return {
        {"eyeBlink", moveLid(1, 0.86F) + moveLid(-1, 0.18F)},
        {"eyeLookDown", turnEye({1, 0, 0}, 22) + moveLid(1, 0.32F) + moveLid(-1, -0.1F)},
        {"eyeLookIn", turnEye({0, 1, 0}, -25)},
        {"eyeLookOut", turnEye({0, 1, 0}, 25)},
        {"eyeLookUp", turnEye({1, 0, 0}, -18) + moveLid(1, -0.2F) + moveLid(-1, 0.08F)},
        {"eyeSquint", moveLid(-1, 0.3F) + moveLid(1, 0.08F) +
                          pull({42, -14, 70}, {17, 11, 20}, {-0.5F, 2, 0.8F})},
        {"eyeWide", moveLid(1, -0.27F) + moveLid(-1, -0.06F)},
        {"browDown", pull({16, 19, 85}, {19, 17, 30}, {-4.5F, -7, 2})},
        {"browOuterUp", pull({39, 23, 76}, {20, 22, 30}, {0, 8.5F, -0.6F})},
        {"cheekSquint", pull({41, -25, 72}, {19, 17, 25}, {1, 4.5F, 3})},
        {"noseSneer", pull({14, -33, 88}, {12, 19, 22}, {0.5F, 5.5F, 0.3F}) +
                          pull({9, 12, 84}, {12, 12, 20}, {-1, -2.5F, 0.5F})},
        {"mouthSmile", pull(corner + QVector3D(3, 1, 0), {20, 20, 30}, {6.5F, 9, -5}) +
                           pull({35, -42, 77}, {14, 16, 22}, {2.5F, 3, 5}) +
                           pullLip(1, 0, {10, 12, 20}, {0, 0.5F, 0}) +
                           pullLip(-1, 15, {11, 11, 20}, {1, -2.2F, 0})},
        {"mouthFrown", pull(corner + QVector3D(1, -2, 0), {14, 16, 24}, {1, -7.5F, -1})},
        {"mouthDimple", pull(corner, {13, 12, 22}, {4, 1, -3})},
        {"mouthStretch", pull(corner + QVector3D(2, -4, 0), {20, 19, 30}, {8, -4.5F, -4})},
        {"mouthPress", pullLip(1, 12, {14, 9, 16}, {0.6F, -0.3F, -1.3F}) +
                           pullLip(-1, 12, {14, 10, 16}, {0.6F, 0.7F, -1.3F})},
        {"mouthUpperUp", pullLip(1, 11, {14, 17, 20}, {0, 5.5F, 0.8F})},
        {"mouthLowerDown", pullLip(-1, 11, {14, 17, 20}, {0.5F, -5.5F, 1})},
    };
}

NamedFields middleFields() {
    const QVector3D mouth(0, mouthHeight, 90);
    const auto slideMouth = [&](float side) {
        return pull(mouth, {44, 20, 34}, {8 * side, 0, 0}) +
               pull({22 * side, mouthHeight, 84}, {18, 18, 26}, {0, 1, -2.5F}) +
               pull({-18 * side, mouthHeight, 84}, {18, 18, 26}, {0, 0, 4});
    };
    return {
        {"browInnerUp", pull({13, 21, 86}, {14, 21, 30}, {-1, 8.5F, -0.5F}) +
                            pull({-13, 21, 86}, {14, 21, 30}, {1, 8.5F, -0.5F})},
        {"cheekPuff", pull({42, -60, 66}, {19, 20, 26}, {8, 0, 6}) +
                          pull({-42, -60, 66}, {19, 20, 26}, {-8, 0, 6}) + purse(0.1F, 2, 0)},
        {"jawForward", moveJaw(0, {0, -0.8F, 6})},
        {"jawLeft", moveJaw(0, {6, -0.8F, 0})},
        {"jawRight", moveJaw(0, {-6, -0.8F, 0})},
        {"jawOpen", moveJaw(15, {}) + purse(0.12F, 0.5F, 0)},
        {"mouthClose", closeLips},
        {"mouthFunnel", purse(0.3F, 5, 4.5F)},
        {"mouthPucker", purse(0.5F, 6, 0.5F)},
        {"mouthLeft", slideMouth(1)},
        {"mouthRight", slideMouth(-1)},
        {"mouthRollLower", pullLip(-1, 0, {22, 10, 7}, {0, 1.5F, -4})},
        {"mouthRollUpper", pullLip(1, 0, {22, 9, 7}, {0, -1.2F, -3.5F})},
        {"mouthShrugLower", pull({0, -84, 90}, {22, 20, 22}, {0, 3.5F, 3})},
        {"mouthShrugUpper", pullLip(1, 0, {22, 14, 18}, {0, 3, 1.5F})},
        {"tongueOut", Field(stickTongueOut) + moveJaw(7, {})},
    };
}

Site siteOf(const Build& build, Index vertex, QVector3D mirror) {
    const Anatomy& anatomy = build.anatomy[vertex];
    return {build.mesh.positions[vertex] * mirror, anatomy.anchor * mirror, anatomy.tissue,
            anatomy.lip};
}

} // namespace

std::vector<Shape> makeShapes(const Build& build) {
    std::vector<std::tuple<QString, Field, float>> recipes;
    for (const auto& [name, field] : sidedFields()) {
        recipes.emplace_back(name + "Left", field, 1);
        recipes.emplace_back(name + "Right", field, -1);
    }
    for (const auto& [name, field] : middleFields()) {
        recipes.emplace_back(name, field, 1);
    }
    std::vector<Shape> shapes(recipes.size());
    parallelFor(recipes.size(), [&](std::size_t index) {
        const auto& [name, field, side] = recipes[index];
        const QVector3D mirror(side, 1, 1);
        ShapeOffsets offsets;
        for (Index vertex = 0; vertex < build.anatomy.size(); ++vertex) {
            if (const QVector3D offset = field(siteOf(build, vertex, mirror)) * mirror;
                length(offset) > 0.01F) {
                offsets.push_back({vertex, offset});
            }
        }
        shapes[index] = {name, Shared(std::move(offsets))};
    });
    std::ranges::sort(shapes, {}, &Shape::name);
    return shapes;
}

std::vector<Bone> makeBones() {
    return {{"Chest", Bone::noParent, {0, -205, -30}},
            {"Neck", Chest, {0, -155, -25}},
            {"Head", Neck, {0, -50, -12}},
            {"Jaw", Head, jawHinge},
            {"LeftEye", Head, eyeCentre},
            {"RightEye", Head, eyeCentre * QVector3D(-1, 1, 1)}};
}

std::vector<Influence> weightToBones(const Build& build) {
    std::vector<Influence> influences;
    for (Index vertex = 0; vertex < build.anatomy.size(); ++vertex) {
        const Site site = siteOf(build, vertex, {1, 1, 1});
        if (site.tissue == Tissue::Eyeball) {
            influences.push_back({vertex, site.p.x() > 0 ? LeftEye : RightEye, 1});
            continue;
        }
        const float head = smoothstep(-120, -72, site.p.y() + 0.6F * site.p.z());
        const float jaw = onJaw(site);
        const float neck = smoothstep(-190, -135, site.p.y());
        for (const auto& [bone, weight] :
             {std::pair(Chest, (1 - head) * (1 - neck)), std::pair(Neck, (1 - head) * neck),
              std::pair(Head, head * (1 - jaw)), std::pair(Jaw, head * jaw)}) {
            if (weight > 0) {
                influences.push_back({vertex, bone, weight});
            }
        }
    }
    return influences;
}

std::vector<Expression> makeExpressions() {
    using ByName = std::map<QString, float>;
    const auto expression = [](const QString& name, const ByName& central,
                               const ByName& onBothSides) {
        Weights weights;
        for (const auto& [shape, weight] : central) {
            weights[ControlId::minted(shape)] = weight;
        }
        for (const auto& [shape, weight] : onBothSides) {
            weights[ControlId::minted(shape + "Left")] =
                weights[ControlId::minted(shape + "Right")] = weight;
        }
        return Expression{name, {weights}};
    };
    return {
        expression("Joy", {{"jawOpen", 0.14F}, {"browInnerUp", 0.35F}},
                   {{"mouthSmile", 1},
                    {"cheekSquint", 0.7F},
                    {"eyeSquint", 0.45F},
                    {"browOuterUp", 0.2F},
                    {"mouthUpperUp", 0.5F},
                    {"mouthLowerDown", 0.1F}}),
        expression("Surprise", {{"browInnerUp", 0.65F}, {"jawOpen", 0.7F}, {"mouthFunnel", 0.3F}},
                   {{"browOuterUp", 1}, {"eyeWide", 0.8F}}),
        expression("Fear", {{"browInnerUp", 1}, {"jawOpen", 0.3F}},
                   {{"browDown", 0.1F},
                    {"browOuterUp", 0.1F},
                    {"eyeWide", 1},
                    {"mouthUpperUp", 0.25F},
                    {"mouthStretch", 1},
                    {"mouthLowerDown", 0.5F},
                    {"mouthFrown", 0.3F}}),
        expression("Anger", {{"mouthShrugLower", 0.4F}},
                   {{"browDown", 1},
                    {"browOuterUp", 0.3F},
                    {"eyeSquint", 0.7F},
                    {"noseSneer", 0.4F},
                    {"mouthFrown", 0.35F},
                    {"mouthPress", 1}}),
        expression("Disgust", {{"mouthShrugLower", 0.5F}},
                   {{"noseSneer", 1},
                    {"mouthUpperUp", 1},
                    {"browDown", 0.5F},
                    {"eyeSquint", 1},
                    {"eyeBlink", 0.15F},
                    {"cheekSquint", 0.6F},
                    {"mouthFrown", 0.7F}}),
        expression("Sad", {{"browInnerUp", 1}, {"mouthShrugLower", 0.8F}},
                   {{"mouthFrown", 1}, {"eyeLookDown", 0.3F}, {"eyeBlink", 0.12F}}),
    };
}

} // namespace furrow::sample
