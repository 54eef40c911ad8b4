#include "model/capture/scan_bake/scan_wrinkles.h"

#include "model/anatomy/face/face_frame.h"
#include "model/authoring/generate/auto_wrinkle.h"
#include "model/base/core/median.h"
#include "model/base/core/parallel.h"

namespace furrow {
namespace {

/// What the expression's colour must be multiplied by to be exposed as the neutral is.
float exposureRatio(const std::map<Tile, TileMaps>& neutral,
                    const std::map<Tile, TileMaps>& expression) {
    constexpr std::size_t stride = 37;
    std::vector<float> ratios;
    for (const auto& [tile, before] : neutral) {
        const TileMaps& after = expression.at(tile);
        for (std::size_t index = 0; index < before.weights.texels().size(); index += stride) {
            const float brightness = luminance(after.diffuse.texels()[index]);
            if (before.weights.texels()[index] * after.weights.texels()[index] > 0.9F &&
                brightness > 0) {
                ratios.push_back(luminance(before.diffuse.texels()[index]) / brightness);
            }
        }
    }
    return medianOf(ratios, 1);
}

/// Sums, for each vertex, how strong the change is at the texels around it, and their number.
void addChange(std::vector<QVector2D>& sums, const Surface& surface, const TexelMap& texels,
               const SlopeMap& slopes, const ColourMap& colours, const ColourMap& base) {
    // Coarse enough to average sensor noise away, and fine enough to keep a wrinkle.
    const QSize coarse = texels.size().boundedTo({512, 512});
    const SlopeMap smoothSlopes = slopes.resized(coarse);
    const ColourMap smoothColours = colours.resized(coarse);
    for (int y = 0; y < coarse.height(); ++y) {
        for (int x = 0; x < coarse.width(); ++x) {
            const QPoint texel =
                (placeOf(x, y, coarse) * extentOf(texels.size()) - QVector2D(0.5F, 0.5F)).toPoint();
            if (const std::optional<SurfacePoint> point = texels.pointAt(texel.x(), texel.y())) {
                const float tint =
                    length(smoothColours.at(x, y)) / (length(base.at(texel.x(), texel.y())) + 0.1F);
                const float change = smoothSlopes.at(x, y).length() + tint;
                const Triangle at = sourcesOf(surface, point->triangle);
                for (int corner = 0; corner < 3; ++corner) {
                    sums[at[corner]] += QVector2D(change, 1) * point->inside().weights[corner];
                }
            }
        }
    }
}

std::vector<float> activityOf(const std::vector<QVector2D>& sums, const MeshBinding& binding) {
    std::vector<float> changes;
    std::vector<float> seen;
    for (std::size_t vertex = 0; vertex < sums.size(); ++vertex) {
        changes.push_back(sums[vertex].x() / std::max(sums[vertex].y(), 1e-3F));
        if (binding.isSeen[vertex]) {
            seen.push_back(changes.back());
        }
    }
    // Most of a face does not wrinkle in any one expression, so the median is noise.
    const float noise = std::min(medianOf(seen), 0.04F);
    std::vector<float> activity = averagedAlongEdges(binding.skin, changes, 2);
    for (float& value : activity) {
        value = smoothstep(noise + 0.015F, noise + 0.05F, value);
    }
    // Softened outwards only, so that a wrinkle has its full depth to its end.
    activity = averagedAlongEdges(binding.skin, activity, 3);
    for (float& value : activity) {
        value = smoothstep(0.03F, 0.55F, value);
    }
    return activity;
}

bool isActiveOn(const Character& character, Tile tile, std::span<const float> activity) {
    return std::ranges::any_of(character.skinPatches(tile), [&](const Patch& patch) {
        return std::ranges::any_of(
            character.surface->verticesOf(patch),
            [&](const SurfaceVertex& vertex) { return activity[vertex.source] > 0; });
    });
}

template <class Picture>
void mixInto(TileMap<Picture>& into, const TileMap<Picture>& other, Tile tile,
             const Raster<float>& shares) {
    const Picture& added = *other.at(tile);
    Picture mixed = into.contains(tile) ? *into.at(tile) : Picture(added.size());
    parallelRows(mixed.height(), [&](int y) {
        for (int x = 0; x < mixed.width(); ++x) {
            mixed.at(x, y) =
                mix(mixed.at(x, y), added.at(x, y),
                    shares.sample(texelCentre(x, mixed.width()), texelCentre(y, mixed.height())));
        }
    });
    into[tile] = Shared(std::move(mixed));
}

struct FaceQuarter {
    const char* suffix;
    std::optional<bool> isLeft;
    std::optional<bool> isUpper;
};

std::vector<FaceQuarter> quartersWithin(std::size_t most) {
    if (most >= 4) {
        return {{" upper L", true, true},
                {" upper R", false, true},
                {" lower L", true, false},
                {" lower R", false, false}};
    }
    return most >= 2 ? std::vector<FaceQuarter>{{" L", true}, {" R", false}}
                     : std::vector<FaceQuarter>{{""}};
}

} // namespace

ScanWrinkles wrinklesBetween(const UvTransfer& transfer, const std::map<Tile, TileMaps>& neutral,
                             const std::map<Tile, TileMaps>& expression) {
    const Character& character = transfer.binding().character;
    const float exposure = exposureRatio(neutral, expression);
    ScanWrinkles wrinkles;
    std::vector<QVector2D> sums(character.mesh().positions.size());
    for (const auto& entry : neutral) {
        const TileMaps& before = entry.second;
        const TileMaps& after = expression.at(entry.first);
        SlopeMap slopes(before.slopes.size());
        ColourMap colours(slopes.size());
        parallelRows(slopes.height(), [&](int y) {
            for (int x = 0; x < slopes.width(); ++x) {
                const float weight = std::min(before.weights.at(x, y), after.weights.at(x, y));
                slopes.at(x, y) = (after.slopes.at(x, y) - before.slopes.at(x, y)) * weight;
                colours.at(x, y) =
                    (after.diffuse.at(x, y) * exposure - before.diffuse.at(x, y)) * weight;
            }
        });
        addChange(sums, *character.surface, transfer.texelsOf(entry.first), slopes, colours,
                  before.diffuse);
        wrinkles.slopes[entry.first] = Shared(std::move(slopes));
        // Flush and shadow are soft, and half the size halves the two scans' noise.
        wrinkles.colours[entry.first] = Shared(colours.resized(colours.size() / 2));
    }
    wrinkles.activity = activityOf(sums, transfer.binding());
    const auto isStill = [&](const auto& entry) {
        return !isActiveOn(character, entry.first, wrinkles.activity);
    };
    std::erase_if(wrinkles.slopes, isStill);
    std::erase_if(wrinkles.colours, isStill);
    return wrinkles;
}

void mergeWrinkles(ScanWrinkles& into, const ScanWrinkles& other, const UvTransfer& transfer) {
    const Surface& surface = *transfer.binding().character.surface;
    std::vector<float> shares(other.activity.size());
    for (std::size_t vertex = 0; vertex < shares.size(); ++vertex) {
        // Where both are fully active, the first keeps its place.
        shares[vertex] = smoothstep(0, 0.3F, other.activity[vertex] - into.activity[vertex]);
        into.activity[vertex] = std::max(into.activity[vertex], other.activity[vertex]);
    }
    for (const auto& entry : other.slopes) {
        const Raster<float> picture = transfer.texelsOf(entry.first).paint([&](SurfacePoint point) {
            return valueAt(surface, point, shares);
        });
        mixInto(into.slopes, other.slopes, entry.first, picture);
        mixInto(into.colours, other.colours, entry.first, picture);
    }
}

std::vector<WrinkleZone> zonesFor(const Character& character, const Shape& shape,
                                  std::span<const float> activity, std::size_t most) {
    const FaceFrame face(character);
    const VertexMasks masksOf(character, generatedMaskSide);
    const auto side = [](std::optional<bool> isFirst, float firstness) {
        return isFirst ? (*isFirst ? firstness : 1 - firstness) : 1;
    };
    std::vector<WrinkleZone> zones;
    for (const FaceQuarter& quarter : quartersWithin(most)) {
        std::vector<float> values(activity.size());
        for (std::size_t vertex = 0; vertex < values.size(); ++vertex) {
            const QVector3D position = character.mesh().positions[vertex];
            values[vertex] =
                activity[vertex] * side(quarter.isLeft, face.leftness(position)) *
                side(quarter.isUpper, smoothstep(-32, -18, face.localOf(position).y()));
        }
        if (std::ranges::max(values) > 0.1F) {
            zones.push_back({.name = shape.name + quarter.suffix,
                             .masks = masksOf(values),
                             .weights = {{shape.id, 1}}});
        }
    }
    return zones;
}

} // namespace furrow
