#include "model/capture/correspond/skin_detail.h"

#include "model/base/core/parallel.h"
#include "model/base/images/mat_view.h"
#include "model/capture/correspond/read_four.h"

#include <opencv2/imgproc.hpp>

namespace furrow {
namespace {

cv::Mat1f gaussian(const cv::Mat& picture, double sigma) {
    cv::Mat1f blurred;
    const int side = 2 * int(std::ceil(2.7 * sigma)) + 1;
    cv::GaussianBlur(picture, blurred, {side, side}, sigma);
    return blurred;
}

/// Logarithms turn exposure and shading into offsets, which a band-pass takes away. What is not
/// usable takes the mean of its surroundings, so that its rim is no feature.
cv::Mat1f logarithms(const SkinPicture& picture) {
    const cv::Mat usable = matOf(picture.usable);
    const double floor = 0.03 * cv::mean(matOf(picture.brightness), usable)[0] + 1e-12;
    cv::Mat1f values = cv::max(matOf(picture.brightness), 0) + floor;
    cv::log(values, values);
    cv::Mat1f weights;
    cv::Mat(usable != 0).convertTo(weights, CV_32F, 1.0 / 255);
    cv::Mat(gaussian(values.mul(weights), 3) / (gaussian(weights, 3) + 1e-9))
        .copyTo(values, usable == 0);
    return values;
}

/// Takes away whatever runs on in a line. A wrinkle that only one scan has is many times stronger
/// than the pores in it, and any line would let a patch slide along it.
void removeLines(const cv::Mat1f& logs, Raster<float>& detail) {
    // The structure tensor, at half size since it is smooth.
    cv::Mat1f half;
    cv::resize(logs, half, {}, 0.5, 0.5, cv::INTER_AREA);
    half = gaussian(half, 0.8);
    cv::Mat1f across;
    cv::Mat1f down;
    cv::Scharr(half, across, CV_32F, 1, 0);
    cv::Scharr(half, down, CV_32F, 0, 1);
    const cv::Mat1f cosines = gaussian(across.mul(across) - down.mul(down), 3);
    const cv::Mat1f sines = gaussian(2 * across.mul(down), 3);

    const Raster<float> before = detail;
    const QVector2D last(float(detail.width()) - 1.001F, float(detail.height()) - 1.001F);
    parallelRows(detail.height(), [&](int y) {
        const int row = std::min(y / 2, half.rows - 1);
        for (int x = 0; x < detail.width(); ++x) {
            const int column = std::min(x / 2, half.cols - 1);
            const float cosine = cosines(row, column);
            const float sine = sines(row, column);
            const float share = cosine / (std::sqrt(cosine * cosine + sine * sine) + 1e-20F);
            // At right angles to the gradient, whose angle is half the tensor's.
            const QVector2D along(-std::copysign(std::sqrt(saturate((1 - share) / 2)), sine),
                                  std::sqrt(saturate((1 + share) / 2)));
            const Eigen::Array4f steps(-4.5F, -1.8F, 1.8F, 4.5F);
            const Eigen::Array4f around =
                readFour(before, (float(x) + along.x() * steps).max(0).min(last.x()),
                         (float(y) + along.y() * steps).max(0).min(last.y()));
            detail.at(x, y) -= (around.sum() + before.at(x, y)) / 5;
        }
    });
}

} // namespace

SkinPicture SkinPicture::resized(QSize size) const {
    if (size == usable.size()) {
        return *this;
    }
    SkinPicture result{Raster<float>(size), Known(size)};
    const bool shrinks = size.width() < usable.width();
    cv::resize(matOf(brightness), matOf(result.brightness), cvSize(size), 0, 0,
               shrinks ? cv::INTER_AREA : cv::INTER_CUBIC);
    cv::Mat shares;
    cv::resize(matOf(usable) != 0, shares, cvSize(size), 0, 0,
               shrinks ? cv::INTER_AREA : cv::INTER_LINEAR);
    cv::compare(shares, 255, matOf(result.usable), cv::CMP_EQ);
    return result;
}

Raster<float> skinDetail(const SkinPicture& picture) {
    const cv::Mat1f logs = logarithms(picture);
    Raster<float> detail(picture.usable.size());
    const cv::Mat view = matOf(detail);
    cv::subtract(gaussian(logs, 0.55), gaussian(logs, 1.3), view);
    removeLines(logs, detail);
    // Even contrast keeps one mole or hair from outvoting all the pores around it.
    constexpr double faintest = 0.002;
    cv::Mat1f contrast = gaussian(view.mul(view), 2.5) + faintest * faintest;
    cv::sqrt(contrast, contrast);
    cv::divide(view, contrast, view);
    matOf(detail).setTo(0, matOf(picture.usable) == 0);
    return detail;
}

} // namespace furrow
