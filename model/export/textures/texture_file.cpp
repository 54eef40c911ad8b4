#include "model/export/textures/texture_file.h"

#include "model/base/core/parallel.h"
#include "model/base/images/exr.h"
#include "model/export/textures/dds.h"

#include <QDataStream>
#include <QIODevice>

namespace furrow {
namespace {

/// A transfer curve as a table, since a power for each of 12 million values is slow.

template <class Word>
QImage wholeNumberPixels(const Texels& texels, bool isColour, QImage::Format format) {
    static const TransferTable encoded(srgbFromLinear);
    QImage pixels(texels.size(), format);
    auto* words = reinterpret_cast<Word*>(pixels.bits());
    parallelRows(texels.height(), [&](int y) {
        Word* out = words + std::size_t(4) * y * texels.width();
        for (int x = 0; x < texels.width(); ++x) {
            const QVector4D value = isColour ? encoded(texels.at(x, y)) : texels.at(x, y);
            for (int channel = 0; channel < 4; ++channel) {
                // NOLINTNEXTLINE(bugprone-incorrect-roundings): never negative, and lrint is slower
                *out++ = Word(saturate(value[channel]) * std::numeric_limits<Word>::max() + 0.5F);
            }
        }
    });
    return pixels;
}

/// Qt's own conversion to grey would weigh the channels and apply a gamma.
template <class Word>
QImage redOf(const QImage& rgba, QImage::Format format) {
    QImage grey(rgba.size(), format);
    for (int y = 0; y < grey.height(); ++y) {
        const auto* in = reinterpret_cast<const Word*>(rgba.constScanLine(y));
        auto* out = reinterpret_cast<Word*>(grey.scanLine(y));
        for (std::ptrdiff_t x = 0; x < grey.width(); ++x) {
            out[x] = in[4 * x];
        }
    }
    return grey;
}

QByteArray pngOf(const Texels& texels, const TextureLayout& layout, bool isDeep) {
    QImage pixels = isDeep
                        ? wholeNumberPixels<quint16>(texels, layout.isColour, QImage::Format_RGBA64)
                        : eightBitPixels(texels, layout.isColour);
    if (layout.channels == Channels::Grey) {
        pixels = isDeep ? redOf<quint16>(pixels, QImage::Format_Grayscale16)
                        : redOf<uchar>(pixels, QImage::Format_Grayscale8);
    } else if (layout.channels != Channels::Rgba) {
        pixels.reinterpretAsFormat(isDeep ? QImage::Format_RGBX64 : QImage::Format_RGBX8888);
    }
    return encodePng(pixels).bytes;
}

/// Uncompressed, with the bottom row first, which every reader takes.
QByteArray tgaOf(const QImage& rgba, Channels channels) {
    const int depth = channels == Channels::Grey ? 1 : (channels == Channels::Rgba ? 4 : 3);
    QByteArray bytes;
    QDataStream header(&bytes, QIODevice::WriteOnly);
    header.setByteOrder(QDataStream::LittleEndian);
    // No identifier and no palette, the kind of picture, the unused palette and origin, the size,
    // and the bits of a texel and of its alpha.
    header << quint16(0) << quint8(depth == 1 ? 3 : 2) << quint8(0) << quint64(0)
           << quint16(rgba.width()) << quint16(rgba.height()) << quint8(8 * depth)
           << quint8(depth == 4 ? 8 : 0);
    for (int y = rgba.height(); y-- > 0;) {
        const auto* in = reinterpret_cast<const char*>(rgba.constScanLine(y));
        for (int x = 0; x < rgba.width(); ++x, in += 4) {
            const std::array bgra{in[2], in[1], in[0], in[3]};
            bytes.append(bgra.data(), depth);
        }
    }
    return bytes.append(8, '\0').append("TRUEVISION-XFILE.").append('\0');
}

} // namespace

const char* extensionOf(TextureFormat format) {
    return std::array{"png", "png", "tga", "exr", "dds"}[std::size_t(format)];
}

QString gpuFormatName(const TextureLayout& layout, TextureFormat format) {
    if (format == TextureFormat::Dds) {
        return std::array{"BC4", "BC5", "BC1", "BC3"}[std::size_t(layout.channels)];
    }
    if (format == TextureFormat::Exr) {
        return "RGBA16F";
    }
    return QString(layout.channels == Channels::Grey ? "R" : "RGBA") +
           (format == TextureFormat::Png16 ? "16" : "8");
}

qint64 gpuBytes(const TextureLayout& layout, TextureFormat format) {
    const qint64 channels =
        layout.channels == Channels::Grey && format != TextureFormat::Exr ? 1 : 4;
    const qint64 depth = format == TextureFormat::Png16 || format == TextureFormat::Exr ? 2 : 1;
    qint64 total = 0;
    for (const QSize level : layout.levels()) {
        total += format == TextureFormat::Dds ? compressedBytes(level, layout.channels)
                                              : channels * depth * level.width() * level.height();
    }
    return total;
}

QImage eightBitPixels(const Texels& texels, bool isColour) {
    return wholeNumberPixels<uchar>(texels, isColour, QImage::Format_RGBA8888);
}

QByteArray encodeTexture(const Texels& texels, const TextureLayout& layout, TextureFormat format,
                         Progress& progress) {
    progress.poll();
    switch (format) {
    case TextureFormat::Tga:
        return tgaOf(eightBitPixels(texels, layout.isColour), layout.channels);
    case TextureFormat::Exr:
        return encodeExr(QImage(reinterpret_cast<const uchar*>(texels.texels().data()),
                                texels.width(), texels.height(), QImage::Format_RGBA32FPx4));
    case TextureFormat::Dds: {
        std::vector<QImage> levels;
        Texels smaller;
        for (const QSize size : layout.levels()) {
            if (!levels.empty()) {
                smaller = (levels.size() == 1 ? texels : smaller).resized(size);
            }
            levels.push_back(eightBitPixels(levels.empty() ? texels : smaller, layout.isColour));
        }
        return encodeDds(levels, layout.channels, progress);
    }
    case TextureFormat::Png:
    case TextureFormat::Png16:
        break;
    }
    return pngOf(texels, layout, format == TextureFormat::Png16);
}

Texels decodeTexture(const QByteArray& bytes, const TextureLayout& layout, TextureFormat format) {
    const ImageFile image =
        format == TextureFormat::Dds
            ? ImageFile{bytes, "dds", decodeDds(bytes, layout.size, layout.channels)}
            : decodeImage(bytes);
    return layout.isColour ? linearTexels(image) : imageValues(image.pixels);
}

} // namespace furrow
