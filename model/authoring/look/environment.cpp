#include "model/authoring/look/environment.h"

#include "model/authoring/look/lights.h"
#include "model/base/core/error.h"

namespace furrow {
namespace {

constexpr QSize panoramaSize(512, 256);

/// 1 inside a soft-edged rectangle of the given half-angles' tangents.
float softBox(QVector3D direction, float azimuth, float elevation, float halfWidth,
              float halfHeight) {
    const QVector3D axis = directionAt(azimuth, elevation);
    const QVector3D right = unit(cross({0, 1, 0}, axis));
    const QVector3D onPlane = direction / std::max(dot(direction, axis), 1e-3F);
    return smoothstep(1.1F, 0.9F, std::abs(dot(onPlane, right)) / halfWidth) *
           smoothstep(1.1F, 0.9F, std::abs(dot(onPlane, cross(axis, right))) / halfHeight) *
           (dot(direction, axis) > 0.1F ? 1.0F : 0.0F);
}

Colour surroundingsAt(Surroundings kind, QVector3D direction) {
    const float up = direction.y();
    switch (kind) {
    case Surroundings::Overcast: // the CIE overcast sky, three times as bright overhead
        return mix(Colour(0.2F, 0.19F, 0.175F),
                   Colour(0.97F, 1, 1.05F) * (1 + 2 * saturate(up)) / 3,
                   smoothstep(-0.1F, 0.1F, up));
    case Surroundings::Sky:
        return mix(Colour(0.42F, 0.37F, 0.27F),
                   mix(Colour(0.95F, 1.05F, 1.15F), Colour(0.3F, 0.5F, 1), std::sqrt(saturate(up))),
                   smoothstep(-0.04F, 0.02F, up));
    case Surroundings::Studio:
        break;
    }
    return Colour(1, 1, 1) * mix(0.25F, 0.5F, smoothstep(-0.6F, 0.6F, up)) +
           Colour(0.92F, 0.98F, 1.08F) * 5 * softBox(direction, 48, 10, 0.3F, 0.5F) +
           Colour(1, 1, 1) * 2 * softBox(direction, -20, 70, 0.5F, 0.35F);
}

} // namespace

QVector3D panoramaDirection(QSize size, int x, int y) {
    return directionAt(180 - 360 * texelCentre(x, size.width()),
                       90 - 180 * texelCentre(y, size.height()));
}

Panorama builtInPanorama(Surroundings kind) {
    Panorama panorama(panoramaSize / 2);
    for (int y = 0; y < panorama.height(); ++y) {
        for (int x = 0; x < panorama.width(); ++x) {
            panorama.at(x, y) = surroundingsAt(kind, panoramaDirection(panorama.size(), x, y));
        }
    }
    return panorama;
}

Texture readProbe(const QString& path) {
    const Shared image(readImage(path));
    const QSize size = image->pixels.size();
    if (std::abs(size.width() - 2 * size.height()) > size.width() / 20) {
        throw FileError(path,
                        phrase("A light probe must be a latitude-longitude picture, twice as wide "
                               "as high. This one is %1 by %2.",
                               size.width(), size.height()));
    }
    return {QFileInfo(path).absoluteFilePath(), {{Texture::everyTile, image}}};
}

Panorama panoramaFrom(const ImageFile& image) {
    const auto linear = [&](float value) {
        return std::max(0.0F, image.isFloat() ? value : linearFromSrgb(value));
    };
    return imageValues(image.pixels)
        .map([&](QVector4D texel) {
            return Colour(linear(texel.x()), linear(texel.y()), linear(texel.z()));
        })
        .resized(panoramaSize);
}

} // namespace furrow
