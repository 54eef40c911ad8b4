#include "model/capture/correspond/flow_polish.h"

#include "model/base/core/parallel.h"
#include "model/base/images/mat_view.h"

#include <opencv2/imgproc.hpp>

namespace furrow {
namespace {

SkinPicture warpedPicture(const SkinPicture& source, const Flow& flow) {
    const QSize size = source.usable.size();
    Raster<QVector2D> places(size);
    parallelRows(size.height(), [&](int y) {
        for (int x = 0; x < size.width(); ++x) {
            places.at(x, y) =
                flow.sourceOf(placeOf(x, y, size)) * extentOf(size) - QVector2D(0.5F, 0.5F);
        }
    });
    SkinPicture warped{Raster<float>(size), Known(size)};
    cv::remap(matOf(source.brightness), matOf(warped.brightness), matOf(places), {},
              cv::INTER_CUBIC, cv::BORDER_REPLICATE);
    cv::remap(matOf(source.usable), matOf(warped.usable), matOf(places), {}, cv::INTER_NEAREST);
    return warped;
}

/// The normal equations of Lucas and Kanade for one step, summed over a window.
struct StepSums {
    QVector3D tensor; ///< xx, xy, yy
    QVector2D pull;
};

Raster<StepSums> stepSums(const Raster<float>& target, const Raster<float>& warped,
                          const Raster<float>& narrowness) {
    const QSize nodes = narrowness.size();
    Raster<StepSums> sums(nodes);
    parallelRows(nodes.height(), [&](int row) {
        for (int y = std::max(2 * row, 1); y < std::min(2 * row + 2, target.height() - 1); ++y) {
            for (int x = 1; x < target.width() - 1; ++x) {
                if (target.at(x, y) == 0 || warped.at(x, y) == 0) {
                    continue;
                }
                const auto both = [&](int right, int down) {
                    return target.at(x + right, y + down) + warped.at(x + right, y + down);
                };
                const QVector2D slope =
                    QVector2D(both(1, 0) - both(-1, 0), both(0, 1) - both(0, -1)) / 4;
                StepSums& sum = sums.at(x / 2, row);
                sum.tensor += {slope.x() * slope.x(), slope.x() * slope.y(), slope.y() * slope.y()};
                sum.pull += slope * (target.at(x, y) - warped.at(x, y));
            }
        }
    });
    // In nodes. The wide window averages more noise away, and serves where the flow is straight.
    cv::GaussianBlur(matOf(sums), matOf(sums), {}, 1.5);
    Raster<StepSums> wide(nodes);
    cv::GaussianBlur(matOf(sums), matOf(wide), {}, 4);
    for (std::size_t index = 0; index < sums.texels().size(); ++index) {
        const StepSums& broad = wide.texels()[index];
        StepSums& sum = sums.texels()[index];
        sum = {mix(broad.tensor, sum.tensor, narrowness.texels()[index]),
               mix(broad.pull, sum.pull, narrowness.texels()[index])};
    }
    return sums;
}

/// How far the flow is from its surroundings' mean, in texels.
Raster<float> bendsOf(const Flow& flow, QSize size) {
    Raster<QVector3D> mean(flow.nodes.size());
    cv::GaussianBlur(matOf(flow.nodes), matOf(mean), {}, 3);
    Raster<float> bends(mean.size());
    std::ranges::transform(flow.nodes.texels(), mean.texels(), bends.texels().begin(),
                           [&](QVector3D node, QVector3D usual) {
                               return std::sqrt(
                                   ((node - usual).toVector2D() * extentOf(size)).lengthSquared());
                           });
    return bends;
}

/// From 0 to 1: how far the narrow window is to count.
Raster<float> narrownessOf(const Raster<float>& bends) {
    const Raster<float> spread = bends.map([](float bend) { return std::min(bend, 1.0F); });
    cv::GaussianBlur(matOf(spread), matOf(spread), {}, 2);
    return spread.map([](float bend) { return smoothstep(0.1F, 0.6F, bend); });
}

QVector2D stepOf(const StepSums& sums) {
    constexpr float damping = 0.3F;
    const float xx = sums.tensor.x() + damping;
    const float xy = sums.tensor.y();
    const float yy = sums.tensor.z() + damping;
    return QVector2D(yy * sums.pull.x() - xy * sums.pull.y(),
                     xx * sums.pull.y() - xy * sums.pull.x()) /
           (xx * yy - xy * xy);
}

} // namespace

Flow polishFlow(const Flow& flow, const Raster<float>& targetDetail, const SkinPicture& source) {
    const QSize size = targetDetail.size();
    const QSize nodes = size / 2;
    Flow polished{Raster<QVector3D>(nodes)};
    parallelRows(nodes.height(), [&](int y) {
        for (int x = 0; x < nodes.width(); ++x) {
            polished.nodes.at(x, y) = flow.at(placeOf(x, y, nodes));
        }
    });
    const Raster<float> bends = bendsOf(polished, size);
    const Raster<float> warped = skinDetail(warpedPicture(source, flow));
    // One step is enough; more only fit the noise.
    const Raster<StepSums> sums = stepSums(targetDetail, warped, narrownessOf(bends));
    parallelRows(nodes.height(), [&](int y) {
        for (int x = 0; x < nodes.width(); ++x) {
            QVector3D& node = polished.nodes.at(x, y);
            const bool isMatchable =
                targetDetail.at(2 * x, 2 * y) != 0 && warped.at(2 * x, 2 * y) != 0;
            const float confidence = isMatchable ? node.z() : 0;
            const QVector2D place = placeOf(x, y, nodes);
            const QVector2D step =
                stepOf(sums.at(x, y)) * smoothstep(0, trustedConfidence, confidence);
            // Across a tear, as between lips that part, the flow belongs to neither side.
            node = QVector3D(flow.sourceOf(place + step / extentOf(size)) - place,
                             confidence * smoothstep(4, 1.5F, bends.at(x, y)));
        }
    });
    return polished;
}

} // namespace furrow
