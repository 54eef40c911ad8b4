// Block-compressed DirectDraw Surface files, with the header that predates Direct3D 10.
#pragma once

#include "model/base/core/progress.h"
#include "model/export/textures/texture_layout.h"

#include <QImage>

namespace furrow {

qint64 compressedBytes(QSize size, Channels channels);

/// `levels` are in Format_RGBA8888, the finest first.
QByteArray encodeDds(std::span<const QImage> levels, Channels channels, Progress& progress);
/// The finest level of a file that encodeDds() made.
QImage decodeDds(const QByteArray& bytes, QSize size, Channels channels);

} // namespace furrow
