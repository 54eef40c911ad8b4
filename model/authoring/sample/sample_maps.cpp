#include "model/authoring/sample/sample_maps.h"

#include "model/authoring/sample/sample_form.h"
#include "model/base/core/noise.h"
#include "model/base/core/parallel.h"
#include "model/base/mesh/uv_raster.h"
#include "model/character/stored/catalogue.h"
#include "model/character/surface/texel_map.h"

#include <QBuffer>

namespace furrow::sample {
namespace {

constexpr int albedoSide = 1024;

/// Where each texel lies on the skin. Those that no triangle owns stay at the origin.
Raster<QVector3D> texelPoints(const Character& character, int side) {
    const Surface& surface = *character.surface;
    Raster<QVector3D> points({side, side});
    const TexelMap map(character, {}, points.size());
    for (const TriangleTexels& texels : map.triangles()) {
        const Triangle& triangle = surface.triangles()[texels.triangle];

        const auto at = [&](int corner) { return surface.restPosition(triangle[corner]); };
        for (const TexelRun& run : texels.runs) {
            for (int x = run.left; x < run.right; ++x) {
                points.at(x, run.y) =
                    pointOnTriangle({at(0), at(1), at(2)}, texels.layout.weightsAt(x, run.y));
            }
        }
    }
    return points;
}

template <class Value, class Paint>
Raster<Value> paintEach(QSize size, const Raster<QVector3D>& points, const Paint& paint) {
    Raster<Value> values(size);
    const int step = points.width() / size.width();
    parallelRows(size.height(), [&](int y) {
        for (int x = 0; x < size.width(); ++x) {
            values.at(x, y) = paint(points.at(x * step + step / 2, y * step + step / 2));
        }
    });
    return values;
}

float onLips(QVector3D p) {
    if (p.z() < 65 || std::abs(p.y() - mouthHeight) > 14) {
        return 0;
    }
    const float above = p.y() - lipLineAt(p.x());
    const float inside =
        (above > 0 ? upperLipHeight(p.x()) : lowerLipHeight(p.x())) - std::abs(above);
    return smoothstep(above > 0 ? -0.5F : -0.9F, above > 0 ? 0.7F : 1.8F, inside) *
           smoothstep(mouthHalfWidth + 1.5F, mouthHalfWidth - 1, p.x());
}

float hairAt(QVector3D p) {
    const float scalp = scalpAt(p);
    const bool mayBeEar = scalp > 0 && p.x() > 66 && p.y() < 20 && std::abs(p.z() + 18) < 22;
    return mayBeEar ? scalp * smoothstep(2, 0.7F, distanceToSkin(p)) : scalp;
}

Colour withFeatures(Colour colour, QVector3D p, QVector3D point) {
    const float creases = valueNoise({point.x() * 1.3F, p.y() * 0.15F, 0});
    colour = mix(colour,
                 Colour(0.39F, 0.14F, 0.125F) * (p.y() > mouthHeight ? 0.88F : 1.08F) *
                     (1 + 0.08F * creases),
                 0.9F * onLips(p));
    colour *=
        1 - 0.55F * spot(p, std::min(p.x(), mouthHalfWidth - 0.5F), lipLineAt(p.x()), 1.5F, 0.55F);
    colour = mix(colour, Colour(0.06F, 0.012F, 0.01F),
                 smoothstep(0.3F, 0.8F, blob(p, {7.6F, -38.6F, 98.3F}, {3.4F, 3, 4.8F})));
    const float inBrow =
        smoothstep(-1.2F, 2.2F, browHalfHeight(p.x()) - std::abs(p.y() - browCentreAt(p.x()))) *
        saturate(browHalfHeight(p.x()));
    colour = mix(colour, Colour(0.07F, 0.04F, 0.028F), 0.55F * inBrow);

    const float fromEye = length(p - eyeCentre) - eyeRadius;
    if (fromEye < 5) {
        const float across = std::clamp((p.x() - eyeCentre.x()) / eyeHalfWidth, -1.0F, 1.0F);
        const float ends =
            smoothstep(eyeHalfWidth + 2, eyeHalfWidth, std::abs(p.x() - eyeCentre.x())) *
            smoothstep(-0.9F, -0.4F, across);
        const float lashLine =
            smoothstep(1.3F, 0.3F, std::abs(p.y() - upperLidAt(across))) +
            0.35F * smoothstep(0.9F, 0.2F, std::abs(p.y() - lowerLidAt(across) + 0.6F));
        colour = mix(colour, Colour(0.48F, 0.23F, 0.19F), smoothstep(1.7F, 0.9F, fromEye));
        colour = mix(colour, Colour(0.04F, 0.022F, 0.018F), 0.85F * saturate(lashLine) * ends);
    }
    return colour;
}

/// Painters' zones of the face: a yellower forehead, a redder middle and a cooler jaw.
Colour skinColourAt(QVector3D point) {
    const QVector3D p = onLeftSide(point);
    const float grain = valueNoise(point * 1.5F);
    const float blotch = valueNoise(point * 0.13F) + 0.6F * valueNoise(point * 0.45F);
    Colour colour = Colour(0.485F, 0.275F, 0.2F) * (1 + 0.035F * grain) *
                    Colour(1 + 0.012F * blotch, 1 + 0.04F * blotch, 1 + 0.04F * blotch);
    const float blood = 0.8F * blob(p, {42, -32, 70}, {22, 19, 30}) +
                        0.75F * blob(p, {4, -34, 102}, {17, 14, 20}) +
                        smoothstep(70, 80, p.x()) * smoothstep(-60, -45, p.y()) * 0.8F +
                        0.3F * blob(p, {0, -100, 92}, {18, 14, 20});
    colour = mix(colour, Colour(0.48F, 0.19F, 0.145F), 0.55F * blood * (1 + 0.25F * blotch));
    colour *= mix(Colour(1, 1, 1), Colour(1.03F, 1.06F, 1.02F), blob(p, {0, 48, 85}, {55, 26, 40}));
    colour *= mix(Colour(1, 1, 1), Colour(0.8F, 0.73F, 0.8F), blob(p, {27, 1, 76}, {17, 12, 20}));
    const float beard = smoothstep(-42, -62, p.y() - 0.45F * std::max(p.x() - 38, 0.0F)) *
                        smoothstep(-140, -120, p.y()) * smoothstep(0, 25, p.z());
    colour *= mix(Colour(1, 1, 1), Colour(0.84F, 0.88F, 0.95F) * (1 + 0.12F * grain), 0.7F * beard);
    colour *= 1 - 0.3F * smoothstep(0.86F, 0.97F,
                                    valueNoise(point * 0.62F + QVector3D(9, 9, 9))); // freckles
    if (p.z() > 50) {
        colour = withFeatures(colour, p, point);
    }
    if (const float hair = hairAt(p); hair > 0) {
        const float stubble = valueNoise(point * QVector3D(1.6F, 0.8F, 0.8F));
        colour = mix(colour, Colour(0.026F, 0.017F, 0.013F) * (1 + 0.5F * stubble),
                     mix(0.72F, 0.95F, smoothstep(10, 70, p.y())) *
                         smoothstep(0.1F, 0.9F, hair + 1.3F * stubble * hair * (1 - hair)));
    }
    return colour;
}

float glossAt(QVector3D point) {
    const QVector3D p = onLeftSide(point);
    const float oily =
        blob(p, {0, -28, 100}, {14, 26, 22}) + 0.6F * blob(p, {0, 42, 86}, {38, 22, 25});
    const float wet = smoothstep(2.2F, 1.2F, length(p - eyeCentre) - eyeRadius);
    return mix(mainGloss + 0.05F * oily + 0.12F * onLips(p) + 0.25F * wet, 0.1F, hairAt(p));
}

/// A row of rounded ridges with narrow valleys at whole values of `phase`, from -1 to 0.
float ridges(float phase) {
    return std::sqrt(square(std::sin(pi * phase)) + 0.02F) - 1;
}

/// In millimetres.
float wrinkleHeightAt(QVector3D point) {
    if (point.z() < 30) {
        return 0;
    }
    const QVector3D p = onLeftSide(point);
    const float stray = valueNoise({point.x() / 16, p.y() / 9, 0});
    const float phase =
        (p.y() - 1.8F * std::exp(-square((p.x() - 30) / 18)) + square(p.x()) * 0.0012F) / 8.5F +
        0.16F * stray;
    const float depth = 0.85F + 0.4F * valueNoise({point.x() / 13, p.y() / 5, 7});
    const float forehead =
        ridges(phase) * depth * smoothstep(27, 34, p.y()) * smoothstep(64, 46, p.y());
    const float frown =
        ridges((p.x() - 0.1F * (p.y() - 16)) / 9 + 0.5F + 0.06F * stray) * spot(p, 0, 19, 9, 10);
    const float nose = ridges((p.y() + 0.9F * p.x()) / 5.6F + 0.3F * valueNoise(point / 6)) *
                       spot(p, 8, -5, 6, 7.5F);
    const float chin = valueNoise(point * 0.36F) * spot(p, 0, -97, 15, 10);
    return 1.15F * forehead + 2 * frown + 0.9F * nose + 0.4F * chin;
}

SlopeMap carveWrinkles(const Raster<QVector3D>& points) {
    const Raster<float> heights = paintEach<float>(points.size(), points, wrinkleHeightAt);
    SlopeMap slopes(points.size());
    for (int y = 1; y + 1 < points.height(); ++y) {
        for (int x = 1; x + 1 < points.width(); ++x) {
            const auto fall = [&](int dx, int dy) {
                const float run = length(points.at(x + dx, y + dy) - points.at(x - dx, y - dy));
                return (heights.at(x - dx, y - dy) - heights.at(x + dx, y + dy)) /
                       std::max(run, 0.05F);
            };
            slopes.at(x, y) = {fall(1, 0), fall(0, -1)};
        }
    }
    return slopes;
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
            return smoothstep(26, 33, p.y()) * smoothstep(76, 64, p.y()) *
                   smoothstep(58, 36, std::abs(p.x())) * smoothstep(-6, 6, p.x() * side) *
                   (outer ? outwards : 1 - outwards);
        };
    };
    const auto patch = [](float x, float y, float width, float height) {
        return [=](QVector3D p) { return smoothstep(0.1F, 0.6F, spot(p, x, y, width, height)); };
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
        {"Nose left", {60, 210, 220}, patch(10, -10, 9, 14), {0, 0, 0.3F, 0.8F, 1, 0}, 0.2F},
        {"Nose right", {220, 70, 210}, patch(-10, -10, 9, 14), {0, 0, 0.3F, 0.8F, 1, 0}, 0.2F},
        {"Frown", {250, 150, 40}, patch(0, 17, 13, 10), {0, 0, 0, 1, 1, 0.1F}, 0.3F},
        {"Chin", {170, 170, 170}, patch(0, -97, 21, 13), {0, 0, 0.6F, 0, 0.5F, 1}},
    };
}

std::vector<WrinkleZone> makeZones(const Raster<QVector3D>& points) {
    const std::array expressions{"Joy", "Surprise", "Fear", "Anger", "Disgust", "Sad"};
    std::vector<WrinkleZone> zones;
    for (const ZoneRecipe& recipe : zoneRecipes()) {
        const auto values = paintEach<float>({256, 256}, points, [&](QVector3D p) {
            return p.z() < 20 ? 0 : recipe.mask(p) * smoothstep(20, 35, p.z());
        });
        WrinkleZone zone{
            recipe.name, 0,           toLinear(recipe.colour), {{Tile(), Shared(Mask(values))}},
            {},          recipe.flush};
        for (std::size_t row = 0; row < expressions.size(); ++row) {
            setValue(zone.weights, ControlId::minted(expressions[row]), recipe.weights[row]);
        }
        zones.push_back(zone);
    }
    return zones;
}

Texture paintAlbedo(const Raster<QVector3D>& points) {
    const auto texels = paintEach<QRgb>({albedoSide, albedoSide}, points, [](QVector3D point) {
        return toSrgb(skinColourAt(point)).rgb();
    });
    QBuffer jpeg; // a PNG of this much grain takes longer to pack than to paint
    QImage(reinterpret_cast<const uchar*>(texels.texels().data()), albedoSide, albedoSide,
           QImage::Format_RGB32)
        .save(&jpeg, "JPEG", 96);
    return {"Sample skin", {{Texture::everyTile, Shared(decodeImage(jpeg.data()))}}};
}

} // namespace

void paintSkin(Character& character) {
    const Raster<QVector3D> points = texelPoints(character, albedoSide);
    assignTexture(character.parts.front(), MapKind::Albedo, paintAlbedo(points));
    character.skinMaps[std::size_t(SkinMap::Gloss)][{}] =
        Shared(Mask(paintEach<float>({512, 512}, points, glossAt)));
    character.layers = {{"Expression lines", {{Tile(), Shared(carveWrinkles(points))}}}};
    character.zones = makeZones(points);
}

} // namespace furrow::sample
