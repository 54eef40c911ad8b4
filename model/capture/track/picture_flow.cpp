#include "model/capture/track/picture_flow.h"

#include "model/base/images/mat_view.h"

#include <opencv2/imgproc.hpp>
#include <opencv2/video/tracking.hpp>

namespace furrow {
namespace {

cv::Mat2f denseFlow(const GreyMap& from, const GreyMap& to) {
    cv::Mat1b a;
    cv::Mat1b b;
    matOf(from).convertTo(a, CV_8U);
    matOf(to).convertTo(b, CV_8U);
    const auto solver = cv::DISOpticalFlow::create(cv::DISOpticalFlow::PRESET_MEDIUM);
    solver->setFinestScale(0);
    cv::Mat2f flow;
    solver->calc(a, b, flow);
    return flow;
}

/// Smooth shading would agree with itself wherever it slid to.
GreyMap detailOf(const GreyMap& pixels) {

    GreyMap detail = blurred(pixels, 3);
    cv::addWeighted(matOf(pixels), 1, matOf(detail), -1, 128, matOf(detail));
    return detail;
}

GreyMap fetched(const GreyMap& pixels, const cv::Mat2f& flow, float amount) {
    cv::Mat2f sources(flow.size());
    for (int y = 0; y < flow.rows; ++y) {
        for (int x = 0; x < flow.cols; ++x) {
            sources(y, x) = cv::Vec2f(float(x), float(y)) + flow(y, x) * amount;
        }
    }
    GreyMap result(pixels.size());
    cv::remap(matOf(pixels), matOf(result), sources, {}, cv::INTER_CUBIC, cv::BORDER_REPLICATE);
    return result;
}

} // namespace

Flow flowBetween(const GreyMap& from, const GreyMap& to) {
    const cv::Mat2f flow = denseFlow(from, to);
    const GreyMap agreement = correlationOf(detailOf(from), detailOf(fetched(to, flow, 1)),
                                            GreyMap(from.size(), 1), 2.5F);
    const QVector2D extent = extentOf(from.size());
    Flow result{Raster<QVector3D>(from.size())};
    for (int y = 0; y < flow.rows; ++y) {
        for (int x = 0; x < flow.cols; ++x) {
            result.nodes.at(x, y) = {QVector2D(flow(y, x)[0], flow(y, x)[1]) / extent,
                                     agreement.at(x, y)};
        }
    }
    return result;
}

GreyMap pictureBetween(const GreyMap& before, const GreyMap& after, float share) {
    const cv::Mat2f flow = denseFlow(before, after);
    GreyMap result(before.size());
    cv::addWeighted(matOf(fetched(before, flow, -share)), 1 - share,
                    matOf(fetched(after, flow, 1 - share)), share, 0, matOf(result));
    return result;
}

GreyMap correlationOf(const GreyMap& a, const GreyMap& b, const GreyMap& weights, float sigma) {
    const auto meanOf = [&](const auto& value) {
        GreyMap values(a.size());
        for (std::size_t at = 0; at < values.texels().size(); ++at) {
            // About mid-grey, so that the squares keep their precision.
            values.texels()[at] =
                weights.texels()[at] * value(a.texels()[at] - 128, b.texels()[at] - 128);
        }
        return blurred(values, sigma);
    };
    const GreyMap total = blurred(weights, sigma);
    const GreyMap ofA = meanOf([](float p, float) { return p; });
    const GreyMap ofB = meanOf([](float, float q) { return q; });
    const GreyMap ofAA = meanOf([](float p, float) { return p * p; });
    const GreyMap ofBB = meanOf([](float, float q) { return q * q; });
    GreyMap result = meanOf(std::multiplies());
    constexpr float noise = 0.15F; // a variance, so that two blank patches do not agree
    for (std::size_t at = 0; at < result.texels().size(); ++at) {
        const float scale = 1 / std::max(total.texels()[at], 1e-4F);
        const float p = ofA.texels()[at] * scale;
        const float q = ofB.texels()[at] * scale;
        const float spread = (std::max(ofAA.texels()[at] * scale - p * p, 0.0F) + noise) *
                             (std::max(ofBB.texels()[at] * scale - q * q, 0.0F) + noise);
        result.texels()[at] = saturate((result.texels()[at] * scale - p * q) / std::sqrt(spread));
    }
    return result;
}

} // namespace furrow
