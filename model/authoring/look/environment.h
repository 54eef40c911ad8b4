// The light from all around, as a latitude-longitude picture with +Z in the middle.
#pragma once

#include "model/character/stored/catalogue.h"
#include "model/character/stored/texture.h"

namespace furrow {

using Panorama = Raster<Colour>;

QVector3D panoramaDirection(QSize size, int x, int y);

Panorama builtInPanorama(Surroundings kind);

/// Reads a light probe. Throws a FileError unless it is a latitude-longitude picture.
Texture readProbe(const QString& path);

Panorama panoramaFrom(const ImageFile& image);

} // namespace furrow
