// A picture together with the bytes it came from, so that saving it again loses nothing.
#pragma once

#include "model/base/core/raster.h"

#include <QImage>

namespace furrow {

inline constexpr int largestImageSide = 16384;

struct ImageFile {
    QByteArray bytes;
    QString extension; ///< by content, not by the name that the file had
    QImage pixels;

    /// EXR and Radiance files hold linear floats; the others hold whole numbers.
    bool isFloat() const { return pixels.format() == QImage::Format_RGBA32FPx4; }
    bool operator==(const ImageFile& other) const { return bytes == other.bytes; }
};

/// The extensions, without dots, that file dialogs offer.
QStringList imageExtensions();

/// Throws if a picture of this size is beyond what Furrow takes.
void checkImageSize(qint64 width, qint64 height);

ImageFile decodeImage(const QByteArray& bytes);
/// For a picture from outside, which might crash its decoder: the reader process tries it first.
ImageFile decodeForeignImage(const QByteArray& bytes);
ImageFile readImage(const QString& path);
/// One of many numbered pictures. A trial of each would take several times as long as reading it.
ImageFile readFrameImage(const QString& path);
ImageFile encodePng(const QImage& pixels);

/// The stored numbers, from 0 to 1 unless they are floats, with no colour conversion.
Raster<QVector4D> imageValues(const QImage& pixels);

/// Eight-bit sRGB with straight alpha, for a picture that holds colour.
QImage srgbPixels(const ImageFile& image);

/// Whether any pixel's alpha is below one.
bool hasTransparency(const QImage& pixels);

} // namespace furrow
