#include "model/character/stored/texture_basis.h"

#include "model/base/files/little_endian.h"

#include <numeric>

namespace furrow {
namespace {

/// Calls visit(x, y, value) for each of a block's own texels.
template <class Visit>
void forTexelsOfPage(QRect texels, std::span<const std::uint8_t> pages, std::size_t plane,
                     const Visit& visit) {
    const std::uint8_t* page = &pages[plane * pageTexels];
    for (int y = 0; y < texels.height(); ++y) {
        for (int x = 0; x < texels.width(); ++x) {
            visit(texels.left() + x, texels.top() + y, page[y * pageSide + x]);
        }
    }
}

} // namespace

ColourWeights colourWeightsAt(const ChannelStream& stream, float frame) {
    const std::vector<float> values = stream.at(frame);
    ColourWeights weights{{1, 1, 1}};
    for (std::size_t first = 0; first + 2 < values.size(); first += 3) {
        weights.emplace_back(values[first], values[first + 1], values[first + 2]);
    }
    return weights;
}

Raster<QVector3D> decodeLevels(const TextureBasis& basis, const ColourWeights& weights) {
    Raster<QVector3D> levels(basis.size);
    basis.forEachBlock([&](QRect texels, std::span<const std::uint8_t> pages) {
        for (std::size_t plane = 0; plane < pages.size() / pageTexels; ++plane) {
            forTexelsOfPage(texels, pages, plane,
                            [&levels, weight = weights[plane],
                             zero = basis.zeros[plane]](int x, int y, int value) {
                                levels.at(x, y) += weight * float(value - zero);
                            });
        }
    });
    return levels;
}

QImage decodeFrame(const TextureBasis& basis, const ColourWeights& weights) {
    const Raster<QVector3D> levels = decodeLevels(basis, weights);
    QImage frame(basis.size, QImage::Format_RGB888);
    for (int y = 0; y < frame.height(); ++y) {
        uchar* out = frame.scanLine(y);
        for (int x = 0; x < frame.width(); ++x) {
            for (int channel = 0; channel < 3; ++channel) {
                *out++ = uchar(std::clamp(levels.at(x, y)[channel] + 0.5F, 0.0F, 255.0F));
            }
        }
    }
    return frame;
}

QImage planePicture(const TextureBasis& basis, std::size_t plane) {
    QImage picture(basis.size, QImage::Format_Grayscale8);
    picture.fill(basis.zeros[plane]);
    uchar* bytes = picture.bits();
    const qsizetype stride = picture.bytesPerLine();
    basis.forEachBlock([&](QRect texels, std::span<const std::uint8_t> pages) {
        if (plane * pageTexels < pages.size()) {
            forTexelsOfPage(texels, pages, plane,
                            [&](int x, int y, uchar value) { bytes[y * stride + x] = value; });
        }
    });
    return picture;
}

std::vector<float> planeStrengths(const TextureBasis& basis) {
    std::vector<std::int64_t> sums(basis.planeCount());
    basis.forEachBlock([&](QRect texels, std::span<const std::uint8_t> pages) {
        for (std::size_t plane = 0; plane < pages.size() / pageTexels; ++plane) {
            forTexelsOfPage(texels, pages, plane, [&](int /*x*/, int /*y*/, std::int64_t value) {
                sums[plane] += (value - basis.zeros[plane]) * (value - basis.zeros[plane]);
            });
        }
    });
    std::vector<float> strengths(sums.size());
    std::ranges::transform(sums, strengths.begin(), [&](std::int64_t sum) {
        return std::sqrt(float(sum) / float(basis.size.width() * basis.size.height()));
    });
    return strengths;
}

QByteArray encodeBasis(const TextureBasis& basis) {
    QByteArray bytes;
    for (const int number : {basis.size.width(), basis.size.height(), int(basis.planeCount()),
                             int(basis.spectrum.size())}) {
        appendLittle(bytes, std::uint32_t(number));
    }
    for (const float value : basis.spectrum) {
        appendLittle(bytes, value);
    }
    for (const std::span<const std::uint8_t> part :
         {std::span(basis.zeros), basis.planeCounts.texels(), std::span(basis.pages)}) {
        bytes.append(reinterpret_cast<const char*>(part.data()), std::ssize(part));
    }
    return bytes;
}

TextureBasis decodeBasis(QByteArrayView bytes) {
    LittleReader reader(bytes);
    const auto upTo = [&](std::uint32_t least, std::uint32_t most) {
        const auto number = reader.take<std::uint32_t>();
        if (number < least || number > most) {
            throw Error("Its components have an impossible size.");
        }
        return int(number);
    };
    TextureBasis basis{{upTo(1, largestFrameSide), upTo(1, largestFrameSide)}};
    const int planes = upTo(1, mostPlanes);
    basis.spectrum = reader.takeAll<float>(upTo(0, 2 * mostPlanes));
    basis.zeros = reader.takeAll<std::uint8_t>(planes);
    basis.planeCounts = Raster<std::uint8_t>(blocksOf(basis.size));
    const std::span counts = basis.planeCounts.texels();
    std::ranges::copy(reader.takeAll<std::uint8_t>(counts.size()), counts.begin());
    basis.pages = reader.takeAll<std::uint8_t>(
        std::accumulate(counts.begin(), counts.end(), std::size_t(0)) * pageTexels);
    if (reader.left() > 0 || std::ranges::max(counts) > planes ||
        !std::ranges::all_of(basis.spectrum,
                             [](float value) { return value >= 0 && value < 1e6F; })) {
        throw Error("Its components are damaged.");
    }
    return basis;
}

} // namespace furrow
