// Slope maps made ready for shading at any distance.
#pragma once

#include "model/files/image_file.h"
#include "model/wrinkles/wrinkle_layer.h"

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

/// The slopes of heights whose texels are one unit apart. The edges wrap.
SlopeMap slopesOfHeights(const Raster<float>& heights);

/// The slopes of a grey picture that is one unit deep from black to white, and one unit wide.
SlopeMap slopesFromBumpMap(const ImageFile& image);

/// The number of pores along one side of microstructure().
inline constexpr int poresPerTile = 20;

/// A tile of skin's finest relief: a sum of sine waves, as in the Digital Ira course, and pores.
SlopeMap microstructure();

} // namespace furrow
