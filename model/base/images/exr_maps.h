// Large maps of three floats a texel, read from and written to EXR files without a copy in between.
#pragma once

#include "model/base/core/raster.h"

#include <QString>

namespace furrow {

using VectorMap = Raster<QVector3D>;

struct ExrMapInfo {
    QSize size;
    bool isGrey = false;
};

/// Reads only the header. See chooseExrChannels() for `layer`.
ExrMapInfo describeExrMap(const QString& path, const QString& layer);

/// The display window, with zero outside the data window and in texels that are not finite. A grey
/// map is in all three channels.
VectorMap readExrMap(const QString& path, const QString& layer);

/// Full floats as R, G and B.
void writeExrMap(const QString& path, const VectorMap& map);

} // namespace furrow
