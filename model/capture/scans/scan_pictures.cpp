#include "model/capture/scans/scan_pictures.h"

#include "model/base/core/colour.h"
#include "model/base/core/parallel.h"

namespace furrow {
namespace {

/// `colourAt` gives sRGB from 0 to 255.
template <class ColourAt>
QImage paintedPicture(QSize size, const ColourAt& colourAt) {
    QImage picture(size, QImage::Format_RGBA8888);
    uchar* bytes = picture.bits();
    parallelRows(size.height(), [&](int y) {
        uchar* out = bytes + std::size_t(y) * size.width() * 4;
        for (int x = 0; x < size.width(); ++x) {
            const QVector3D colour = colourAt(x, y);
            for (int channel = 0; channel < 3; ++channel) {
                *out++ = uchar(std::lrint(std::clamp(colour[channel], 0.0F, 255.0F)));
            }
            *out++ = 255;
        }
    });
    return picture;
}

QVector3D bytesAt(const QImage& picture, int x, int y) {
    const uchar* texel = picture.constScanLine(y) + std::ptrdiff_t(4) * x;
    return {float(texel[0]), float(texel[1]), float(texel[2])};
}

QImage blurredPicture(const QImage& picture, int across) {
    const auto scaled = [](const QImage& from, QSize size) {
        return from.scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    };
    return scaled(scaled(picture, picture.size().boundedTo({across, across})), picture.size())
        .convertToFormat(QImage::Format_RGBA8888);
}

/// The size at which a map is shown: its own, or less if that is very large.
QSize shownSize(QSize size) {
    constexpr int largest = 2048;
    return std::max(size.width(), size.height()) > largest
               ? size.scaled(largest, largest, Qt::KeepAspectRatio).expandedTo({1, 1})
               : size;
}

} // namespace

QImage colourPicture(const VectorMap& linear) {
    constexpr int steps = 4096;
    static const std::array<float, steps + 1> encoded = [] {
        std::array<float, steps + 1> table{};
        for (int step = 0; step <= steps; ++step) {
            table[step] = 255 * srgbFromLinear(float(step) / steps);
        }
        return table;
    }();
    const QSize size = shownSize(linear.size());
    const VectorMap smaller = size == linear.size() ? VectorMap() : linear.resized(size);
    const VectorMap& shown = size == linear.size() ? linear : smaller;
    return paintedPicture(size, [&](int x, int y) {
        const auto encode = [&](int channel) {
            return encoded[std::lrint(saturate(shown.at(x, y)[channel]) * steps)];
        };
        return QVector3D(encode(0), encode(1), encode(2));
    });
}

QImage sharpenedPicture(const QImage& colour) {
    const QImage blurred = blurredPicture(colour, 128);
    return paintedPicture(colour.size(), [&](int x, int y) {
        return bytesAt(blurred, x, y) * 0.85F +
               QVector3D(6, 6, 6) * luminance(bytesAt(colour, x, y) - bytesAt(blurred, x, y));
    });
}

QImage differencePicture(const QImage& target, const QImage& warped) {
    const QImage blurredTarget = blurredPicture(target, 32);
    const QImage blurredWarped = blurredPicture(warped, 32);
    return paintedPicture(target.size(), [&](int x, int y) {
        const QVector3D change = bytesAt(warped, x, y) - bytesAt(blurredWarped, x, y) -
                                 (bytesAt(target, x, y) - bytesAt(blurredTarget, x, y));
        return QVector3D(1, 1, 1) * (128 + 4 * luminance(change));
    });
}

QImage confidencePicture(const QImage& target, const Flow& flow) {
    return paintedPicture(target.size(), [&](int x, int y) {
        const float confidence = flow.confidenceAt(placeOf(x, y, target.size()));
        const Colour tint = mix(mix(Colour(1.3F, 0.15F, 0.15F), Colour(1.25F, 1.05F, 0.2F),
                                    smoothstep(0, 0.5F, confidence)),
                                Colour(0.55F, 0.95F, 0.8F), smoothstep(0.5F, 1, confidence));
        return tint * (50 + 0.7F * luminance(bytesAt(target, x, y)));
    });
}

} // namespace furrow
