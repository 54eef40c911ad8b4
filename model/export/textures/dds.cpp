#include "model/export/textures/dds.h"

#include "model/base/core/parallel.h"

#include <QDataStream>
#include <QIODevice>

#include <squish.h>

#include <cstring>

namespace furrow {
namespace {

constexpr int ddsHeaderBytes = 128;

struct BlockFormat {
    const char* fourCc;
    int squishFlag;
    int bytes;
};

BlockFormat blockFormatOf(Channels channels) {
    constexpr std::array<BlockFormat, 4> formats{{{"ATI1", squish::kBc4, 8},
                                                  {"ATI2", squish::kBc5, 16},
                                                  {"DXT1", squish::kDxt1, 8},
                                                  {"DXT5", squish::kDxt5, 16}}};
    return formats[std::size_t(channels)];
}

int blocksIn(int texels) {
    return (texels + 3) / 4;
}

using BlockTexels = std::array<uchar, 64>;

QByteArray ddsHeader(std::span<const QImage> levels, Channels channels) {
    const bool hasMips = levels.size() > 1;
    // That the caps, the size, the pixel format, the byte count and any mip count are given.
    const quint32 flags = 0x81007U | (hasMips ? 0x20000U : 0U);
    const quint32 caps = 0x1000U | (hasMips ? 0x400008U : 0U);
    constexpr quint32 hasFourCc = 4;
    const QSize size = levels.front().size();
    const std::array<char, 44> reserved{};

    QByteArray bytes;
    QDataStream out(&bytes, QIODevice::WriteOnly);
    out.setByteOrder(QDataStream::LittleEndian);
    out.writeRawData("DDS ", 4);
    out << quint32(ddsHeaderBytes - 4) << flags << quint32(size.height()) << quint32(size.width())
        << quint32(compressedBytes(size, channels)) << quint32(0) << quint32(levels.size());
    out.writeRawData(reserved.data(), 44);
    out << quint32(32) << hasFourCc;
    out.writeRawData(blockFormatOf(channels).fourCc, 4);
    out.writeRawData(reserved.data(), 20); // the bit masks of uncompressed formats
    out << caps;
    out.writeRawData(reserved.data(), 16);
    return bytes;
}

/// Past the picture's edge, its last texels repeat.
BlockTexels blockAt(const QImage& level, QPoint block, Channels channels) {
    BlockTexels texels{};
    for (int index = 0; index < 16; ++index) {
        const int x = std::min(4 * block.x() + index % 4, level.width() - 1);
        const int y = std::min(4 * block.y() + index / 4, level.height() - 1);
        uchar* texel = &texels[std::size_t(4) * index];
        std::memcpy(texel, level.constScanLine(y) + std::ptrdiff_t(4) * x, 4);
        texel[3] = channels == Channels::Rgba ? texel[3] : 255;
    }
    return texels;
}

QByteArray compressLevel(const QImage& level, Channels channels, Progress& progress) {
    const BlockFormat format = blockFormatOf(channels);
    // The cluster fit is the better, and over twenty times slower. Small levels gain most by it.
    const bool isSmall = level.width() * level.height() <= 128 * 128;
    const int flags =
        format.squishFlag | (isSmall ? squish::kColourClusterFit : squish::kColourRangeFit);
    QByteArray bytes(compressedBytes(level.size(), channels), '\0');
    char* blocks = bytes.data();
    parallelRows(blocksIn(level.height()), [&](int row) {
        progress.poll();
        char* out = blocks + std::ptrdiff_t(row) * blocksIn(level.width()) * format.bytes;
        BlockTexels before{};
        for (int column = 0; column < blocksIn(level.width()); ++column, out += format.bytes) {
            const BlockTexels texels = blockAt(level, {column, row}, channels);
            if (std::exchange(before, texels) == texels && column > 0) {
                std::memcpy(out, out - format.bytes, format.bytes); // most of a mask is blank
            } else {
                squish::Compress(texels.data(), out, flags);
            }
        }
    });
    return bytes;
}

} // namespace

qint64 compressedBytes(QSize size, Channels channels) {
    return qint64(blocksIn(size.width())) * blocksIn(size.height()) * blockFormatOf(channels).bytes;
}

QByteArray encodeDds(std::span<const QImage> levels, Channels channels, Progress& progress) {
    QByteArray bytes = ddsHeader(levels, channels);
    for (const QImage& level : levels) {
        bytes += compressLevel(level, channels, progress);
    }
    return bytes;
}

QImage decodeDds(const QByteArray& bytes, QSize size, Channels channels) {
    QImage pixels(size, QImage::Format_RGBA8888);
    const char* blocks = bytes.constData() + ddsHeaderBytes;
    if (channels == Channels::Rgb || channels == Channels::Rgba) {
        squish::DecompressImage(pixels.bits(), size.width(), size.height(), blocks,
                                blockFormatOf(channels).squishFlag);
        return pixels;
    }
    // libsquish does not decode BC4 and BC5, but each of their channels is coded as BC3's alpha is.
    const auto channelAt = [](const char* coded) {
        std::array<char, 16> bc3{};
        std::memcpy(bc3.data(), coded, 8);
        BlockTexels texels{};
        squish::Decompress(texels.data(), bc3.data(), squish::kDxt5);
        return texels;
    };
    const bool isGrey = channels == Channels::Grey;
    for (int top = 0; top < size.height(); top += 4) {
        for (int left = 0; left < size.width();
             left += 4, blocks += blockFormatOf(channels).bytes) {
            const BlockTexels red = channelAt(blocks);
            const BlockTexels green = isGrey ? red : channelAt(blocks + 8);
            for (int index = 0; index < 16; ++index) {
                if (const QPoint at(left + index % 4, top + index / 4); pixels.valid(at)) {
                    const int alpha = 4 * index + 3;
                    pixels.setPixel(at, qRgb(red[alpha], green[alpha], isGrey ? red[alpha] : 0));
                }
            }
        }
    }
    return pixels;
}

} // namespace furrow
