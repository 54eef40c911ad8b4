#include "model/capture/track/picture.h"

#include "model/base/images/mat_view.h"

#include <opencv2/imgproc.hpp>

namespace furrow {
namespace {

constexpr QSize smallestPicture(32, 32);

} // namespace

CameraPicture CameraPicture::cropped(QRect part) const {
    CameraPicture result{camera.cropped(part), GreyMap(part.size())};
    matOf(pixels)(cv::Rect(part.x(), part.y(), part.width(), part.height()))
        .copyTo(matOf(result.pixels));
    return result;
}

CameraPicture CameraPicture::shrunk(float factor) const {
    const QSize size = (camera.size / std::max(factor, 1.0F)).expandedTo(smallestPicture);
    return {camera.resized(size), shrunkTo(pixels, size)};
}

GreyMap shrunkTo(const GreyMap& pixels, QSize size) {
    GreyMap result(size);
    cv::resize(matOf(pixels), matOf(result), cvSize(size), 0, 0, cv::INTER_AREA);
    return result;
}

GreyMap blurred(const GreyMap& pixels, float sigma) {
    GreyMap result(pixels.size());
    const int side = 2 * int(std::ceil(2.5F * sigma)) + 1;
    cv::GaussianBlur(matOf(pixels), matOf(result), {side, side}, sigma);
    return result;
}

QRect frameAround(const Pinhole& camera, std::span<const QVector3D> points, float margin) {
    Bounds box;
    for (const QVector3D point : points) {
        box.add(camera.project(point));
    }
    const float border = margin * camera.focal.x() / std::max(box.low.z(), 1.0F);
    const auto range = [&](int axis, int side, int least) {
        const int low = int(std::clamp(box.low[axis] - border, 0.0F, float(side - least)));
        return std::pair(low,
                         int(std::clamp(box.high[axis] + border, float(low + least), float(side))));
    };
    const QSize least = smallestPicture.boundedTo(camera.size);
    const auto [left, right] = range(0, camera.size.width(), least.width());
    const auto [top, bottom] = range(1, camera.size.height(), least.height());
    return {left, top, right - left, bottom - top};
}

} // namespace furrow
