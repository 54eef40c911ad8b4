#include "model/track/picture_flow.h"

#include "model/correspond/mat_view.h"
#include "model/track/knob.h"

#include <opencv2/imgproc.hpp>
#include <opencv2/video/tracking.hpp>

namespace furrow {
namespace {

cv::Mat2f denseFlow(const Grey& from, const Grey& to) {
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
Grey detailOf(const Grey& pixels) {
    if (KNOB("DETAIL", 1) == 0) {
        return pixels;
    }
    Grey detail = blurred(pixels, 3);
    cv::addWeighted(matOf(pixels), 1, matOf(detail), -1, 128, matOf(detail));
    return detail;
}

Grey fetched(const Grey& pixels, const cv::Mat2f& flow, float amount) {
    cv::Mat2f sources(flow.size());
    for (int y = 0; y < flow.rows; ++y) {
        for (int x = 0; x < flow.cols; ++x) {
            sources(y, x) = cv::Vec2f(float(x), float(y)) + flow(y, x) * amount;
        }
    }
    Grey result(pixels.size());
    cv::remap(matOf(pixels), matOf(result), sources, {}, cv::INTER_CUBIC, cv::BORDER_REPLICATE);
    return result;
}

} // namespace

Flow flowBetween(const Grey& from, const Grey& to) {
    const cv::Mat2f flow = denseFlow(from, to);
    const Grey agreement =
        correlationOf(detailOf(from), detailOf(fetched(to, flow, 1)), Grey(from.size(), 1), 2.5F);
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

Grey pictureBetween(const Grey& before, const Grey& after, float share) {
    const cv::Mat2f flow = denseFlow(before, after);
    Grey result(before.size());
    cv::addWeighted(matOf(fetched(before, flow, -share)), 1 - share,
                    matOf(fetched(after, flow, 1 - share)), share, 0, matOf(result));
    return result;
}

Grey correlationOf(const Grey& a, const Grey& b, const Grey& weights, float sigma) {
    const auto meanOf = [&](const auto& value) {
        Grey values(a.size());
        for (std::size_t at = 0; at < values.texels().size(); ++at) {
            // About mid-grey, so that the squares keep their precision.
            values.texels()[at] =
                weights.texels()[at] * value(a.texels()[at] - 128, b.texels()[at] - 128);
        }
        return blurred(values, sigma);
    };
    const Grey total = blurred(weights, sigma);
    const Grey ofA = meanOf([](float p, float) { return p; });
    const Grey ofB = meanOf([](float, float q) { return q; });
    const Grey ofAA = meanOf([](float p, float) { return p * p; });
    const Grey ofBB = meanOf([](float, float q) { return q * q; });
    Grey result = meanOf(std::multiplies());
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
