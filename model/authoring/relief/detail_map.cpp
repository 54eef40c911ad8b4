#include "model/authoring/relief/detail_map.h"

#include "model/base/core/parallel.h"
#include "model/base/core/random.h"

namespace furrow {
namespace {

float rootMeanSquare(std::span<const float> values) {
    double sum = 0;
    for (const float value : values) {
        sum += double(value) * value;
    }
    return float(std::sqrt(sum / double(values.size())));
}

/// Whole numbers of waves along both sides, so that the tile repeats.
void addSineWaves(Raster<float>& heights, Random& random) {
    const int side = heights.width();
    std::vector<float> sine(side);
    for (int i = 0; i < side; ++i) {
        sine[i] = std::sin(2 * pi * float(i) / float(side));
    }
    for (int wave = 0; wave < 100; ++wave) {
        const float waves = poresPerTile * mix(0.5F, 4.0F, square(random.next()));
        const float angle = 2 * pi * random.next();
        const int alongX = side + int(std::lround(waves * std::cos(angle)));
        const int alongY = side + int(std::lround(waves * std::sin(angle)));
        const int phase = int(random.next() * float(side));
        const float height = 0.02F * float(side) / (2 * pi * waves); // each has a slope of 0.02
        for (int y = 0; y < side; ++y) {
            for (int x = 0; x < side; ++x) {
                heights.at(x, y) +=
                    height * sine[unsigned(x * alongX + y * alongY + phase) & unsigned(side - 1)];
            }
        }
    }
}

void addPores(Raster<float>& heights, Random& random) {
    const int side = heights.width();
    const float spacing = float(side) / poresPerTile;
    for (int pore = 0; pore < poresPerTile * poresPerTile; ++pore) {
        const auto [row, column] = std::div(pore, poresPerTile);
        const int centreX = int((float(column) + random.next()) * spacing);
        const int centreY = int((float(row) + random.next()) * spacing);
        const float radius = spacing * mix(0.1F, 0.24F, square(random.next()));
        const float depth = radius * mix(0.3F, 0.8F, random.next());
        const int reach = int(3 * radius);
        for (int y = -reach; y <= reach; ++y) {
            for (int x = -reach; x <= reach; ++x) {
                heights.at((centreX + x + side) % side, (centreY + y + side) % side) -=
                    depth * std::exp(-float(x * x + y * y) / square(radius));
            }
        }
    }
}

} // namespace

Raster<float> cavityOf(const SlopeMap& slopes) {
    Raster<float> hollowness(slopes.size());
    const int right = slopes.width() - 1;
    const int bottom = slopes.height() - 1;
    parallelRows(slopes.height(), [&](int y) {
        for (int x = 0; x <= right; ++x) {
            hollowness.at(x, y) =
                slopes.at(std::max(x - 1, 0), y).x() - slopes.at(std::min(x + 1, right), y).x() +
                slopes.at(x, std::min(y + 1, bottom)).y() - slopes.at(x, std::max(y - 1, 0)).y();
        }
    });
    const float usual = std::max(rootMeanSquare(hollowness.texels()), 0.02F);
    for (float& texel : hollowness.texels()) {
        texel = smoothstep(3, 0.3F, texel / usual);
    }
    return hollowness;
}

float slopeScale(const SlopeMap& slopes) {
    Raster<float> steepness = slopes.map(
        [](QVector2D slope) { return std::max(std::abs(slope.x()), std::abs(slope.y())); });
    const std::span values = steepness.texels();
    const auto cut = values.begin() + std::ptrdiff_t(values.size() / 10000);
    std::ranges::nth_element(values, cut, std::greater());
    return std::max(*cut, 0.05F);
}

SlopeMoments halved(const SlopeMoments& moments) {
    const QSize size(std::max(moments.width() / 2, 1), std::max(moments.height() / 2, 1));
    if (size * 2 != moments.size()) {
        return moments.resized(size);
    }
    SlopeMoments half(size);
    for (int y = 0; y < size.height(); ++y) {
        for (int x = 0; x < size.width(); ++x) {
            half.at(x, y) = (moments.at(2 * x, 2 * y) + moments.at(2 * x + 1, 2 * y) +
                             moments.at(2 * x, 2 * y + 1) + moments.at(2 * x + 1, 2 * y + 1)) *
                            0.25F;
        }
    }
    return half;
}

void encodeMoments(const SlopeMoments& moments, float scale, DetailRows level, QPoint topLeft) {
    const auto code = [](float value) {
        return uchar(std::lrint(std::clamp(value, 0.0F, 255.0F)));
    };
    const float inverse = 1 / scale;
    for (int y = 0; y < moments.height(); ++y) {
        uchar* out = level.at(topLeft + QPoint(0, y));
        for (int x = 0; x < moments.width(); ++x) {
            const QVector4D texel = moments.at(x, y);
            const float variance = std::max(texel.z() - texel.toVector2D().lengthSquared(), 0.0F);
            *out++ = code(128 + 127 * texel.x() * inverse);
            *out++ = code(128 + 127 * texel.y() * inverse);
            *out++ = code(255 * std::sqrt(variance) * inverse);
            *out++ = code(255 * texel.w());
        }
    }
}

DetailMap makeDetailMap(const SlopeMap& slopes) {
    DetailMap map{{}, slopeScale(slopes)};
    const Raster<float> cavity = cavityOf(slopes);
    SlopeMoments moments(slopes.size());
    std::ranges::transform(
        slopes.texels(), cavity.texels(), moments.texels().begin(),
        [](QVector2D slope, float open) { return QVector4D(slope, slope.lengthSquared(), open); });
    while (true) {
        QImage& level = map.levels.emplace_back(moments.size(), QImage::Format_RGBA8888);
        encodeMoments(moments, map.scale, {level.bits(), level.bytesPerLine()}, {});
        if (moments.size() == QSize(1, 1)) {
            return map;
        }
        moments = halved(moments);
    }
}

SlopeMap slopesOfHeights(const Raster<float>& heights) {
    const int width = heights.width();
    const int height = heights.height();
    SlopeMap slopes(heights.size());
    parallelRows(height, [&](int y) {
        for (int x = 0; x < width; ++x) {
            slopes.at(x, y) =
                QVector2D(heights.at((x + width - 1) % width, y) - heights.at((x + 1) % width, y),
                          heights.at(x, (y + 1) % height) -
                              heights.at(x, (y + height - 1) % height)) /
                2;
        }
    });
    return slopes;
}

SlopeMap slopesFromBumpMap(const ImageFile& image) {
    const QVector2D texelsPerUnit(float(image.pixels.width()), float(image.pixels.height()));
    return slopesOfHeights(imageValues(image.pixels).map([](QVector4D texel) { return texel.x(); }))
        .map([&](QVector2D slope) { return slope * texelsPerUnit; });
}

SlopeMap microstructure() {
    Random random(1);
    Raster<float> heights({microstructureSide, microstructureSide});
    addSineWaves(heights, random);
    addPores(heights, random);
    return slopesOfHeights(heights);
}

} // namespace furrow
