#include "model/base/images/image_file.h"

#include "model/base/core/colour.h"
#include "model/base/core/error.h"
#include "model/base/files/file_access.h"
#include "model/base/files/reader_process.h"
#include "model/base/images/exr.h"

#include <QBuffer>
#include <QImageReader>
#include <QtEndian>

#include <stb_image.h>

#include <cstring>

namespace furrow {
namespace {

/// A TGA has no signature.
QString stbExtension(const QByteArray& bytes) {
    for (const auto& [signature, extension] :
         {std::pair("#?", "hdr"), {"8BPS", "psd"}, {"GIF8", "gif"}, {"P5", "pgm"}, {"P6", "ppm"}}) {
        if (bytes.startsWith(signature)) {
            return extension;
        }
    }
    return "tga";
}

/// Radiance files, and the TGAs that Qt refuses: run-length coded, or without a footer.
std::optional<ImageFile> decodeWithStb(const QByteArray& bytes) {
    const auto* data = reinterpret_cast<const stbi_uc*>(bytes.constData());
    const int size = int(std::min<qsizetype>(bytes.size(), std::numeric_limits<int>::max()));
    int width = 0;
    int height = 0;
    int channels = 0;
    if (stbi_info_from_memory(data, size, &width, &height, &channels) == 0) {
        return std::nullopt;
    }
    checkImageSize(width, height);
    const bool radiance = stbi_is_hdr_from_memory(data, size) != 0;
    const bool plainTga = !radiance && (data[2] == 2 || data[2] == 3);
    if (plainTga && bytes.size() < qint64(width) * height * channels) {
        throw Error("The picture is cut short.");
    }
    void* texels = nullptr;
    if (radiance) {
        texels = stbi_loadf_from_memory(data, size, &width, &height, &channels, 4);
    } else {
        texels = stbi_load_from_memory(data, size, &width, &height, &channels, 4);
    }
    if (texels == nullptr) {
        return std::nullopt;
    }
    const QImage pixels(static_cast<uchar*>(texels), width, height,
                        radiance ? QImage::Format_RGBA32FPx4 : QImage::Format_RGBA8888,
                        stbi_image_free, texels);
    return ImageFile{bytes, stbExtension(bytes), pixels};
}

/// A JPEG decoder fills what is missing with grey and reports success.
bool isCutJpeg(const QByteArray& bytes) {
    // A thumbnail in the segments before the first scan has an end marker of its own, and anything
    // may follow the picture.
    qsizetype at = 2;
    while (at + 4 <= bytes.size() && bytes[at] == '\xff' && bytes[at + 1] != '\xda') {
        at += bytes[at + 1] == '\xff' ? 1 : 2 + qFromBigEndian<quint16>(bytes.constData() + at + 2);
    }
    return bytes.indexOf("\xff\xd9", at) < 0;
}

} // namespace

QStringList imageExtensions() {
    return {"png", "jpg", "jpeg", "tga", "tif", "tiff", "bmp", "webp", "exr", "hdr"};
}

void checkImageSize(qint64 width, qint64 height) {
    if (width > largestImageSide || height > largestImageSide) {
        throw Error(phrase("The picture is %1 by %2 pixels; the limit is %3 a side.", width, height,
                           largestImageSide));
    }
}

ImageFile decodeImage(const QByteArray& bytes) {
    errno = 0;
    if (isExr(bytes)) {
        return {bytes, "exr", decodeExr(bytes)};
    }
    [[maybe_unused]] static const bool sizeIsCheckedByUs =
        (QImageReader::setAllocationLimit(0), true);
    QBuffer buffer;
    buffer.setData(bytes);
    QImageReader reader(&buffer);
    const QString format = QString::fromLatin1(reader.format());
    if (format != "tga" && imageExtensions().contains(format)) {
        checkImageSize(reader.size().width(), reader.size().height());
        const QImage pixels = reader.read();
        if (pixels.isNull() || (format == "jpeg" && isCutJpeg(bytes))) {
            throwIfOutOfMemory();
            throw Error(phrase("The %1 picture is cut short or damaged.", format.toUpper()));
        }
        return {bytes, format == "jpeg" ? "jpg" : format, pixels};
    }
    if (std::optional<ImageFile> image = decodeWithStb(bytes)) {
        return *image;
    }
    throwIfOutOfMemory();
    throw Error("It is not a PNG, JPEG, TGA, TIFF, BMP, WebP, EXR or HDR picture, or is damaged.");
}

ImageFile decodeForeignImage(const QByteArray& bytes) {
    askReader({ReaderTask::Picture, bytes, bytes.size()});
    return decodeImage(bytes);
}

ImageFile readImage(const QString& path) {
    return blamingFile(path, [&] { return decodeForeignImage(readFile(path)); });
}

ImageFile readFrameImage(const QString& path) {
    return blamingFile(path, [&] { return decodeImage(readFile(path)); });
}

ImageFile encodePng(const QImage& pixels) {
    constexpr int quickCompression = 70; // Qt's scale runs from 0, smallest, to 100, none
    QBuffer buffer;
    if (!pixels.save(&buffer, "PNG", quickCompression)) {
        throw Error("A picture could not be encoded as PNG.");
    }
    return {buffer.data(), "png", pixels};
}

Raster<QVector4D> imageValues(const QImage& pixels) {
    Raster<QVector4D> values(pixels.size());
    if (pixels.format() == QImage::Format_RGBA32FPx4) {
        std::memcpy(values.texels().data(), pixels.constBits(), values.texels().size_bytes());
        return values;
    }
    // Staying at the file's own depth keeps Qt from converting through premultiplied colour,
    // which would erase packed channels under zero alpha.
    const bool deep = pixels.depth() == 64 || pixels.format() == QImage::Format_Grayscale16;
    const QImage rgba =
        pixels.convertToFormat(deep ? QImage::Format_RGBA64 : QImage::Format_RGBA8888);
    for (int y = 0; y < rgba.height(); ++y) {
        const uchar* bytes = rgba.constScanLine(y);
        const auto* words = reinterpret_cast<const quint16*>(bytes);
        for (int i = 0; i < rgba.width() * 4; ++i) {
            values.at(i / 4, y)[i % 4] = deep ? float(words[i]) / 65535 : float(bytes[i]) / 255;
        }
    }
    return values;
}

QImage srgbPixels(const ImageFile& image) {
    if (!image.isFloat()) {
        return image.pixels.convertToFormat(QImage::Format_RGBA8888);
    }
    const Raster<QVector4D> values = imageValues(image.pixels);
    QImage srgb(values.size(), QImage::Format_RGBA8888);
    uchar* out = srgb.bits();
    for (const QVector4D texel : values.texels()) {
        for (int channel = 0; channel < 4; ++channel) {
            const float value = saturate(texel[channel]);
            *out++ = uchar(std::lround(255 * (channel < 3 ? srgbFromLinear(value) : value)));
        }
    }
    return srgb;
}

bool hasTransparency(const QImage& pixels) {
    if (!pixels.hasAlphaChannel()) {
        return false;
    }
    const QImage alpha = pixels.convertToFormat(QImage::Format_Alpha8);
    for (int y = 0; y < alpha.height(); ++y) {
        if (std::ranges::min(std::span(alpha.constScanLine(y), alpha.width())) < 255) {
            return true;
        }
    }
    return false;
}

} // namespace furrow
