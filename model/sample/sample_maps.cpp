#include "model/sample/sample_maps.h"

#include "model/core/parallel.h"
#include "model/sample/sample_sculpt.h"

#include <functional>

namespace furrow::sample {
namespace {

/// Smooth and irregular, from about -1 to 1, with features about one unit across.
float wobble(float x, float y) {
    return 0.5F * std::sin(2.1F * x + 1.7F * std::sin(1.3F * y)) +
           0.5F * std::sin(1.7F * y + 1.9F * std::sin(0.9F * x + 2));
}

Colour skinColourAt(QVector3D point) {
    const QVector3D p = onLeftSide(point);
    Colour colour = Colour(0.56F, 0.33F, 0.235F) * (1 + 0.025F * wobble(point.x() / 4, p.y() / 4));
    const float flush = blob(p, {44, -30, 70}, {22, 20, 30}) +
                        blob(p, {0, -34, 108}, {16, 14, 20}) +
                        blob(p, {84, -12, -12}, {10, 30, 20});
    colour = mix(colour, Colour(0.56F, 0.23F, 0.18F), 0.5F * flush);

    const float hairline = 76 - 48 * smoothstep(60, 25, p.z()) - 85 * smoothstep(-22, -70, p.z());
    colour = mix(colour, Colour(0.075F, 0.05F, 0.04F),
                 0.85F * smoothstep(-5, 6, p.y() - hairline + wobble(point.x(), p.y())));
    if (p.z() < 30) {
        return colour;
    }
    const float fromMouth = p.y() - mouthHeight;
    const float lipHeight = (fromMouth > 0 ? 7.5F - 1.2F * std::exp(-square(p.x() / 3)) : 9.5F) *
                            (1 - square(p.x() / mouthHalfWidth));
    colour = mix(colour, Colour(0.44F, 0.15F, 0.13F),
                 smoothstep(-0.8F, 1, lipHeight - std::abs(fromMouth)));
    colour = mix(colour, Colour(0.03F, 0.005F, 0.005F),
                 smoothstep(0.45F, 0.28F, std::abs(fromMouth)) *
                     smoothstep(mouthHalfWidth, mouthHalfWidth - 3, p.x()));
    colour = mix(colour, Colour(0.08F, 0.025F, 0.02F),
                 smoothstep(0.3F, 0.7F, blob(p, {8, -44.5F, 98}, {5, 2.2F, 12})));

    const float browCentre = 23 - square(p.x() - 36) * 0.009F;
    const float browHalfHeight = 3.6F * smoothstep(62, 35, p.x()) * smoothstep(7, 13, p.x());
    const float strands = 0.8F + 0.2F * wobble(2 * p.x() - 2 * p.y(), p.y() / 2);
    colour = mix(colour, Colour(0.05F, 0.03F, 0.022F),
                 strands * smoothstep(0, 1.8F, browHalfHeight - std::abs(p.y() - browCentre)));
    const float lashes = smoothstep(-1.8F, -0.5F, insideEyeOpening(p));
    return mix(colour, p.y() > 0 ? Colour(0.04F, 0.02F, 0.018F) : Colour(0.35F, 0.15F, 0.12F),
               lashes);
}

/// A row of rounded ridges with narrow valleys at whole values of `phase`, from -1 to 0.
float ridges(float phase) {
    return std::sqrt(square(std::sin(pi * phase)) + 0.03F) - 1;
}

/// In millimetres.
float wrinkleHeightAt(QVector3D point) {
    if (point.z() < 30) {
        return 0;
    }
    const QVector3D p = onLeftSide(point);
    const float stray = wobble(point.x() / 17, p.y() / 9);
    const float arch = p.y() - 2 * std::exp(-square((p.x() - 30) / 18)) + square(p.x()) * 0.0016F;
    const float forehead = ridges(arch / 9.5F + 0.1F * stray) * (0.85F + 0.25F * stray) *
                           smoothstep(30, 37, p.y()) * smoothstep(76, 62, p.y());
    const float frown =
        ridges((p.x() - 0.08F * (p.y() - 18)) / 9 + 0.5F) * blob(p, {0, 21, p.z()}, {10, 11, 1});
    const float nose =
        ridges((p.y() + 0.9F * p.x()) / 5.5F + 0.1F * stray) * blob(p, {9, -10, p.z()}, {8, 11, 1});
    const float chin =
        wobble(point.x() / 1.6F, p.y() / 1.6F) * blob(p, {0, -98, p.z()}, {16, 11, 1});
    return 1.0F * forehead + 1.7F * frown + 0.9F * nose + 0.4F * chin;
}

template <class ColourAt>
QImage paintImage(QSize size, const ColourAt& colourAt) {
    QImage image(size, QImage::Format_RGB32);
    auto* pixels = reinterpret_cast<QRgb*>(image.bits());
    parallelRows(size.height(), [&](int y) {
        for (int x = 0; x < size.width(); ++x) {
            pixels[y * size.width() + x] = toSrgb(colourAt(x, y)).rgb();
        }
    });
    return image;
}

struct ZoneRecipe {
    const char* name;
    QColor colour;
    std::function<float(QVector3D)> mask;
    std::array<float, 6> weights; ///< Joy, Surprise, Fear, Anger, Disgust, Sad
    float flush = 0;
};

std::vector<ZoneRecipe> zoneRecipes() {
    const auto forehead = [](float side, bool outer) {
        return [=](QVector3D p) {
            const float outwards = smoothstep(16, 34, std::abs(p.x()));
            return smoothstep(28, 36, p.y()) * smoothstep(84, 72, p.y()) *
                   smoothstep(66, 52, std::abs(p.x())) * smoothstep(-6, 6, p.x() * side) *
                   (outer ? outwards : 1 - outwards);
        };
    };
    const auto spot = [](float x, float y, float width, float height) {
        return [=](QVector3D p) {
            return smoothstep(0.15F, 0.55F, blob(p, {x, y, p.z()}, {width, height, 1}));
        };
    };
    // The table names its zones by colour; the overlays keep those colours.
    return {
        {"Outer forehead left", {230, 60, 60}, forehead(1, true), {1, 0.8F, 0.2F, -0.6F, 0, 0.2F}},
        {"Outer forehead right",
         {70, 200, 90},
         forehead(-1, true),
         {1, 0.8F, 0.2F, -0.6F, 0, 0.2F}},
        {"Inner forehead left",
         {70, 110, 240},
         forehead(1, false),
         {0.2F, 0.8F, 0.75F, -0.8F, -0.1F, 0.75F}},
        {"Inner forehead right",
         {160, 105, 60},
         forehead(-1, false),
         {0.2F, 0.8F, 0.75F, -0.8F, -0.1F, 0.75F}},
        {"Nose left", {60, 210, 220}, spot(11, -11, 10, 15), {0, 0, 0.3F, 0.8F, 1, 0}},
        {"Nose right", {220, 70, 210}, spot(-11, -11, 10, 15), {0, 0, 0.3F, 0.8F, 1, 0}},
        {"Frown", {250, 150, 40}, spot(0, 18, 14, 11), {0, 0, 0, 1, 1, 0.1F}, 0.3F},
        {"Chin", {170, 170, 170}, spot(0, -98, 22, 14), {0, 0, 0.6F, 0, 0.5F, 1}},
    };
}

} // namespace

QImage paintSkin(const Raster<QVector3D>& points) {
    return paintImage(points.size(), [&](int x, int y) { return skinColourAt(points.at(x, y)); });
}

QImage paintEye() {
    constexpr int side = 256;
    return paintImage({side, side}, [](int x, int y) {
        const QVector2D p =
            QVector2D(texelCentre(x, side) - 0.5F, texelCentre(y, side) - 0.5F) * 2 * eyeRadius;
        const float radius = p.length();
        const float fibres = 1 + 0.35F * wobble(std::atan2(p.y(), p.x()) * 12, radius);
        Colour colour = mix(Colour(0.14F, 0.09F, 0.03F), Colour(0.07F, 0.13F, 0.13F),
                            smoothstep(2.5F, 4, radius)) *
                        fibres;
        colour *= smoothstep(1.9F, 2.3F, radius) * (1 - 0.7F * smoothstep(4.8F, 5.9F, radius));
        return mix(colour,
                   mix(Colour(0.62F, 0.59F, 0.56F), Colour(0.55F, 0.38F, 0.35F),
                       smoothstep(8, 13, radius)),
                   smoothstep(5.7F, 6.4F, radius));
    });
}

SlopeMap carveWrinkles(const Raster<QVector3D>& points) {
    Raster<float> heights(points.size());
    parallelRows(points.height(), [&](int y) {
        for (int x = 0; x < points.width(); ++x) {
            heights.at(x, y) = wrinkleHeightAt(points.at(x, y));
        }
    });
    SlopeMap slopes(points.size());
    for (int y = 1; y + 1 < points.height(); ++y) {
        for (int x = 1; x + 1 < points.width(); ++x) {
            const auto fall = [&](int dx, int dy) {
                const float run = length(points.at(x + dx, y + dy) - points.at(x - dx, y - dy));
                return (heights.at(x - dx, y - dy) - heights.at(x + dx, y + dy)) /
                       std::max(run, 0.01F);
            };
            slopes.at(x, y) = {fall(1, 0), fall(0, -1)};
        }
    }
    return slopes;
}

std::vector<WrinkleZone> makeZones(const Raster<QVector3D>& points) {
    const std::array expressions{"Joy", "Surprise", "Fear", "Anger", "Disgust", "Sad"};
    std::vector<WrinkleZone> zones;
    for (const ZoneRecipe& recipe : zoneRecipes()) {
        const Raster<float> values = points.map([&](QVector3D p) {
            return p.z() < 20 ? 0 : recipe.mask(p) * smoothstep(20, 35, p.z());
        });
        WrinkleZone zone{
            recipe.name, 0, toLinear(recipe.colour), {{Sheet(), Shared(Mask(values))}}};
        for (std::size_t row = 0; row < expressions.size(); ++row) {
            setValue(zone.weights, expressions[row], recipe.weights[row]);
        }
        zone.flush = recipe.flush;
        zones.push_back(zone);
    }
    return zones;
}

} // namespace furrow::sample
