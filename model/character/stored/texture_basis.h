// The pictures whose weighted sum is any frame of an animated texture, after Borshukov, Montgomery
// and Hable, "Playable Universal Capture".
#pragma once

#include "model/base/core/raster.h"
#include "model/character/stored/channel_stream.h"

#include <QImage>

namespace furrow {

/// A plane is a grey picture of eight bits. The first is the mean, and the others are components.
inline constexpr int mostPlanes = 96;
inline constexpr int largestFrameSide = 4096;

/// Each square block of the texture has its own number of planes.
inline constexpr int planeBlockSide = 32;
/// A block's piece of a plane reaches one texel into the next blocks, so that it filters alone.
inline constexpr int pageSide = planeBlockSide + 1;
inline constexpr int pageTexels = pageSide * pageSide;

/// For each plane, the sRGB levels of red, green and blue that one step of it adds. The mean's are
/// one, or less where the animated colour is fading out. Weights blend as the frames would.
using ColourWeights = std::vector<QVector3D>;

inline QSize blocksOf(QSize size) {
    return {(size.width() + planeBlockSide - 1) / planeBlockSide,
            (size.height() + planeBlockSide - 1) / planeBlockSide};
}

inline QRect texelsOfBlock(QSize size, int x, int y) {
    return QRect(QPoint(x, y) * planeBlockSide, QSize(planeBlockSide, planeBlockSide)) &
           QRect({}, size);
}

struct TextureBasis {
    QSize size;
    std::vector<std::uint8_t> zeros;  ///< for each plane, the byte that stands for nothing
    Raster<std::uint8_t> planeCounts; ///< of each block; one with none is black
    std::vector<std::uint8_t> pages;  ///< block by block, and in each plane by plane
    /// The singular values as RMS levels, with some of the components that were left out.
    std::vector<float> spectrum;

    std::size_t planeCount() const { return zeros.size(); }

    /// Calls visit(texels, pages) for each block, row by row.
    template <class Visit>
    void forEachBlock(const Visit& visit) const {
        std::span<const std::uint8_t> rest = pages;
        for (int y = 0; y < planeCounts.height(); ++y) {
            for (int x = 0; x < planeCounts.width(); ++x) {
                const std::size_t length = std::size_t(planeCounts.at(x, y)) * pageTexels;
                visit(texelsOfBlock(size, x, y), rest.first(length));
                rest = rest.subspan(length);
            }
        }
    }

    bool operator==(const TextureBasis&) const = default;
};

/// The stream has three channels for each plane but the mean.
ColourWeights colourWeightsAt(const ChannelStream& stream, float frame);

/// In levels, neither rounded nor clamped.
Raster<QVector3D> decodeLevels(const TextureBasis& basis, const ColourWeights& weights);
QImage decodeFrame(const TextureBasis& basis, const ColourWeights& weights);

/// One plane as it is stored.
QImage planePicture(const TextureBasis& basis, std::size_t plane);
/// Each plane's RMS distance from its zero, over the whole texture.
std::vector<float> planeStrengths(const TextureBasis& basis);

QByteArray encodeBasis(const TextureBasis& basis);
/// Throws unless it is whole.
TextureBasis decodeBasis(QByteArrayView bytes);

} // namespace furrow
