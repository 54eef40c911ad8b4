// What one camera shows of each texel of the skin.
#pragma once

#include "model/capture/footage/cameras.h"
#include "model/character/surface/texel_map.h"

#include <QImage>

namespace furrow {

struct SeenTexel {
    Colour colour;
    float trust = 0;  ///< 1 unless the texel is hidden, seen edge-on, or beside a silhouette
    float weight = 0; ///< against other cameras; it falls smoothly to zero where the trust does
};

using SeenSkin = Raster<SeenTexel>;

/// `positions` are the mesh's vertices in the camera's world. Every solid part hides what is
/// behind it.
SeenSkin seenSkin(const Character& character, const TexelMap& texels,
                  std::span<const QVector3D> positions, const FilmCamera& camera,
                  const QImage& picture);

/// An eight-bit sRGB picture in linear light, no larger than `size`.
Raster<Colour> linearPicture(const QImage& picture, QSize size);

/// Gathers how bright the same skin is in each camera.
class ExposureMatch {
public:
    explicit ExposureMatch(std::size_t cameras) : m_count(cameras), m_sums(cameras * cameras) {}

    /// One moment, from all the cameras.
    void add(std::span<const SeenSkin> seen);
    /// For each camera, what to multiply its colours by. Their product is one.
    std::vector<Colour> gains() const;

private:
    std::size_t m_count;
    /// The first camera's colours where the second sees the skin too, and then their weight.
    std::vector<std::array<double, 4>> m_sums;
};

} // namespace furrow
