#include "model/capture/track_jobs/ideal_frames.h"

#include "model/base/core/error.h"
#include "model/base/images/mat_view.h"
#include "model/capture/track/picture_flow.h"

#include <opencv2/imgproc.hpp>

namespace furrow {
namespace {

GreyMap lumaOf(const QImage& frame) {
    const QImage pixels = frame.convertToFormat(QImage::Format_RGB32);
    GreyMap luma(pixels.size());
    for (int y = 0; y < luma.height(); ++y) {
        const auto* row = reinterpret_cast<const QRgb*>(pixels.constScanLine(y));
        for (int x = 0; x < luma.width(); ++x) {
            luma.at(x, y) = 0.299F * float(qRed(row[x])) + 0.587F * float(qGreen(row[x])) +
                            0.114F * float(qBlue(row[x]));
        }
    }
    return luma;
}

/// For each ideal pixel, the recorded one. Empty if they are the same.
Raster<QVector2D> lensMap(const Pinhole& ideal, const Lens& lens) {
    Raster<QVector2D> sources(lens == Lens() ? QSize(0, 0) : ideal.size);
    for (int y = 0; y < sources.height(); ++y) {
        for (int x = 0; x < sources.width(); ++x) {
            sources.at(x, y) = ideal.pixelOf(lens.distorted(ideal.slopeOf({float(x), float(y)})));
        }
    }
    return sources;
}

GreyMap undistorted(const GreyMap& pixels, const Raster<QVector2D>& sources) {
    if (sources.texels().empty()) {
        return pixels;
    }
    GreyMap result(pixels.size());
    cv::remap(matOf(pixels), matOf(result), matOf(sources), {}, cv::INTER_CUBIC,
              cv::BORDER_REPLICATE);
    return result;
}

} // namespace

Pinhole idealCamera(const FilmCamera& camera) {
    const QSize size = camera.pinhole.size;
    const int longest = std::max(size.width(), size.height());
    return longest > 2048 ? camera.pinhole.resized((size * 2048.0 / longest).expandedTo({16, 16}))
                          : camera.pinhole;
}

void readIdealFrames(const Footage& footage, std::size_t angle, int first, Progress& progress,
                     const std::function<void(int, const GreyMap&)>& take) {
    const FilmCamera& camera = footage.angles[angle].camera;
    const VideoSource& video = footage.angles[angle].video;
    const Pinhole ideal = idealCamera(camera);
    const Raster<QVector2D> sources = lensMap(ideal, camera.lens);
    const auto momentOf = [&](int frame) {
        return std::min(footage.videoFrame(angle, frame), video.frameCount - 1.0);
    };
    constexpr double slack = 1e-3;
    int frame = first;
    int own = int(momentOf(first) + slack);
    const int count = int(std::ceil(momentOf(footage.frameCount - 1) - slack)) + 1 - own;
    GreyMap before;
    readFrames(video, own, count, Seeking::Exact, progress, [&](const QImage& picture) {
        checkFrameSize(camera, picture.size());
        GreyMap now = undistorted(shrunkTo(lumaOf(picture), ideal.size), sources);
        for (; frame < footage.frameCount && momentOf(frame) <= own + slack; ++frame) {
            const double lead = own - momentOf(frame);
            take(frame, lead <= slack ? now : pictureBetween(before, now, float(1 - lead)));
        }
        before = std::move(now);
        ++own;
    });
}

} // namespace furrow
