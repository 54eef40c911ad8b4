// Slope maps made ready for shading at any distance.
#pragma once

#include "model/base/images/image_file.h"
#include "model/character/stored/wrinkle_layer.h"

namespace furrow {

/// A whole mip chain of RGBA8888 pictures:
///   R, G  the mean slope, as (byte - 128) / 127 * scale
///   B     the deviation of the slopes that the texel averages, as byte / 255 * scale
///   A     cavity: 255 on flats and ridges, falling to 0 in pores and creases
/// What a level loses in slope it keeps as variance, which the shader turns into lower gloss
/// (Olano and Baker, "LEAN Mapping"; Hill, "Rock-Solid Shading").
struct DetailMap {
    std::vector<QImage> levels;
    float scale = 1;
};

DetailMap makeDetailMap(const SlopeMap& slopes);

/// The steepest slope but for the steepest ten-thousandth, which would waste the eight bits.
float slopeScale(const SlopeMap& slopes);
/// Normals lean towards each other over a hollow. Depth is judged against the map's own relief.
Raster<float> cavityOf(const SlopeMap& slopes);

/// x and y are the mean slope, z the mean squared slope and w the cavity: all average linearly.
using SlopeMoments = Raster<QVector4D>;

/// The next mip level.
SlopeMoments halved(const SlopeMoments& moments);

/// The bytes of an RGBA8888 picture, which unlike a QImage several threads may write at once.
struct DetailRows {
    uchar* bytes = nullptr;
    qsizetype stride = 0;

    uchar* at(QPoint texel) const { return bytes + texel.y() * stride + qsizetype(4) * texel.x(); }
};

void encodeMoments(const SlopeMoments& moments, float scale, DetailRows level, QPoint topLeft);

/// The slopes of heights whose texels are one unit apart. The edges wrap.
SlopeMap slopesOfHeights(const Raster<float>& heights);

/// The slopes of a grey picture that is one unit deep from black to white, and one unit wide.
SlopeMap slopesFromBumpMap(const ImageFile& image);

/// The number of pores along one side of microstructure().
inline constexpr int poresPerTile = 20;
inline constexpr int microstructureSide = 512;

/// A tile of skin's finest relief: a sum of sine waves, as in the Digital Ira course, and pores.
SlopeMap microstructure();

} // namespace furrow
