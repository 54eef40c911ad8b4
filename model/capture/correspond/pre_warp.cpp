#include "model/capture/correspond/pre_warp.h"

#include "model/base/core/error.h"
#include "model/base/mesh/uv_raster.h"

#include <Eigen/LU>
#include <opencv2/imgproc.hpp>

#include <map>
#include <numeric>

namespace furrow {
namespace {

/// Of the picture's side. Clicks are not more exact than this.
constexpr float clickError = 0.004F;

QVector2D meanPlace(const PointPairs& pairs, ScanSide side) {
    QVector2D sum;
    for (const PointPair& pair : pairs) {
        sum += pair.on(side);
    }
    return sum / float(std::max<std::size_t>(pairs.size(), 1));
}

/// Rows of places, less their mean.
Eigen::MatrixX2f centredPlaces(const PointPairs& pairs, ScanSide side) {
    const QVector2D mean = meanPlace(pairs, side);
    Eigen::MatrixX2f places(pairs.size(), 2);
    for (Eigen::Index row = 0; row < places.rows(); ++row) {
        const QVector2D place = pairs[row].on(side) - mean;
        places.row(row) << place.x(), place.y();
    }
    return places;
}

/// The pairs, and then four far corners that move by the affine map which fits them best.
PointPairs framed(PointPairs pairs) {
    const Eigen::MatrixX2f from = centredPlaces(pairs, ScanSide::Target);
    const Eigen::MatrixX2f to = centredPlaces(pairs, ScanSide::Source);
    // Damped, so that pairs that are few or close together say little about the far corners.
    const Eigen::Matrix2f spread = from.transpose() * from + 0.002F * Eigen::Matrix2f::Identity();
    const Eigen::Matrix2f stretch = spread.inverse() * (from.transpose() * (to - from));
    const QVector2D centre = meanPlace(pairs, ScanSide::Target);
    const QVector2D shift = meanPlace(pairs, ScanSide::Source) - centre;
    for (const QVector2D corner : {QVector2D(-1, -1), {2, -1}, {-1, 2}, {2, 2}}) {
        const Eigen::RowVector2f moved =
            Eigen::RowVector2f(corner.x() - centre.x(), corner.y() - centre.y()) * stretch;
        pairs.push_back({{}, corner, corner + shift + QVector2D(moved.x(), moved.y())});
    }
    return pairs;
}

/// Over the target's places. Of pairs in one place there, the first counts.
std::vector<Triangle> delaunayTriangles(const PointPairs& pairs) {
    constexpr float scale = 4096; // OpenCV's tolerances are made for pixels
    cv::Subdiv2D plane(
        cv::Rect(-20 * int(scale), -20 * int(scale), 41 * int(scale), 41 * int(scale)));
    std::map<std::pair<float, float>, Index> pairAt;
    for (Index index = 0; index < pairs.size(); ++index) {
        const QVector2D place = pairs[index].target * scale;
        const cv::Point2f point(std::round(place.x() * 8) / 8, std::round(place.y() * 8) / 8);
        if (pairAt.try_emplace({point.x, point.y}, index).second) {
            plane.insert(point);
        }
    }
    std::vector<cv::Vec6f> found;
    plane.getTriangleList(found);
    std::vector<Triangle> triangles;
    triangles.reserve(found.size());
    for (const cv::Vec6f& corners : found) {
        triangles.push_back({pairAt.at({corners[0], corners[1]}),
                             pairAt.at({corners[2], corners[3]}),
                             pairAt.at({corners[4], corners[5]})});
    }
    return triangles;
}

/// The triangles that are turned over by more than careless clicks would explain.
std::vector<Triangle> foldedTriangles(const PointPairs& pairs) {
    const PointPairs all = framed(pairs);
    std::vector<Triangle> triangles = delaunayTriangles(all);
    std::erase_if(triangles, [&](const Triangle& triangle) {
        const auto& [a, b, c] = triangle;
        const float sense = std::copysign(
            1.0F, cross(all[b].target - all[a].target, all[c].target - all[a].target));
        const QVector2D first = all[b].source - all[a].source;
        const QVector2D second = all[c].source - all[a].source;
        const float base = std::max({first.length(), second.length(), (first - second).length()});
        return sense * cross(first, second) >= -clickError * base;
    });
    return triangles;
}

PointPairs withoutPair(PointPairs pairs, std::size_t index) {
    pairs.erase(pairs.begin() + std::ptrdiff_t(index));
    return pairs;
}

/// Wendland's bump: 1 at the middle, and flat at 0 from a distance of 1.
float pinBump(float distance) {
    return distance < 1 ? square(square(1 - distance)) * (4 * distance + 1) : 0;
}

} // namespace

void checkPairs(const PointPairs& pairs) {
    if (pairs.size() < 3) {
        throw Error(phrase("At least three point pairs are needed, and there %1 %2.",
                           pairs.size() == 1 ? "is" : "are", pairs.size()));
    }
    for (const ScanSide side : scanSides) {
        const char* name = side == ScanSide::Target ? "target" : "source";
        for (std::size_t index = 0; index < pairs.size(); ++index) {
            if (!isInside(pairs[index].on(side))) {
                throw Error(phrase("Pair %1 lies outside the %2 scan: x and y run from 0 to 1.",
                                   index + 1, name));
            }
        }
        const Eigen::MatrixX2f places = centredPlaces(pairs, side);
        const Eigen::Matrix2f spread = places.transpose() * places / float(pairs.size());
        const float narrowest =
            spread.trace() / 2 - std::hypot((spread(0, 0) - spread(1, 1)) / 2, spread(0, 1));
        if (narrowest < square(clickError / 2)) {
            throw Error(phrase("The point pairs lie in a line on the %1 scan. Spread them over "
                               "the face, as at both eyes and the mouth.",
                               name));
        }
    }
}

Flow preWarp(const PointPairs& pairs, QSize nodes) {
    const PointPairs all = framed(pairs);
    Flow flow{Raster<QVector3D>(nodes)};
    for (const auto& [a, b, c] : delaunayTriangles(all)) {
        const std::array places{all[a].target, all[b].target, all[c].target};
        const UvTriangle layout(places, nodes);
        // A little larger, or rounding would drop the nodes that lie on an edge.
        const QVector2D middle = (places[0] + places[1] + places[2]) / 3;
        const auto grown = [&](QVector2D place) { return mix(middle, place, 1.001F); };
        const std::array shifts{all[a].source - places[0], all[b].source - places[1],
                                all[c].source - places[2]};
        UvTriangle({grown(places[0]), grown(places[1]), grown(places[2])}, nodes)
            .forEachTexel([&](int x, int y) {
                const QVector3D weights = layout.weightsAt(x, y);
                flow.nodes.at(x, y) = QVector3D(blend(shifts[0], shifts[1], shifts[2], weights));
            });
    }
    return flow;
}

std::vector<std::size_t> foldingPairs(const PointPairs& pairs) {
    PointPairs kept = pairs;
    std::vector<std::size_t> numbers(pairs.size());
    std::iota(numbers.begin(), numbers.end(), 0);
    std::vector<std::size_t> culprits;
    for (auto folded = foldedTriangles(kept); !folded.empty(); folded = foldedTriangles(kept)) {
        // The corner whose going mends most is blamed; among equals, the one that moves most oddly.
        const QVector2D usual =
            meanPlace(kept, ScanSide::Source) - meanPlace(kept, ScanSide::Target);
        const auto cost = [&](Index index) {
            return index >= kept.size()
                       ? std::pair(std::numeric_limits<std::size_t>::max(), 0.0F)
                       : std::pair(foldedTriangles(withoutPair(kept, index)).size(),
                                   -(kept[index].source - kept[index].target - usual).length());
        };
        const Index culprit = std::ranges::min(folded.front(), {}, cost);
        if (culprit >= kept.size()) {
            break;
        }
        culprits.push_back(numbers[culprit]);
        kept = withoutPair(kept, culprit);
        numbers.erase(numbers.begin() + culprit);
    }
    std::ranges::sort(culprits);
    return culprits;
}

void applyPins(Flow& flow, const PointPairs& pairs) {
    PointPairs pins = pairs;
    std::erase_if(pins, [](const PointPair& pair) { return !pair.isPinned; });
    const auto count = std::ssize(pins);
    if (count == 0) {
        return;
    }
    const auto miss = [&](const PointPair& pin) { return pin.source - flow.sourceOf(pin.target); };
    std::vector<float> reaches;
    for (const PointPair& pin : pins) {
        // The bump's steepest slope is 2.1, so four times the miss cannot fold the flow.
        reaches.push_back(
            std::max({0.015F, 4 * miss(pin).length(), 4 / float(flow.nodes.width())}));
    }
    const auto bump = [&](Eigen::Index pin, QVector2D place) {
        return pinBump((place - pins[pin].target).length() / reaches[pin]);
    };
    cv::Mat1f overlap = cv::Mat1f::eye(int(count), int(count)) * 1e-3F;
    for (int at = 0; at < count * count; ++at) {
        overlap(int(at / count), int(at % count)) += bump(at % count, pins[at / count].target);
    }
    // Reading between nodes rounds off a bump's peak; each round makes up for most of that.
    for (int round = 0; round < 4; ++round) {
        cv::Mat2f heights(int(count), 1);
        for (int pin = 0; pin < count; ++pin) {
            heights(pin) = {miss(pins[pin]).x(), miss(pins[pin]).y()};
        }
        cv::solve(overlap, heights.reshape(1).clone(), heights.reshape(1));
        for (Eigen::Index pin = 0; pin < count; ++pin) {
            const QVector2D low =
                (pins[pin].target - QVector2D(1, 1) * reaches[pin]) * extentOf(flow.nodes.size());
            const QVector2D high =
                (pins[pin].target + QVector2D(1, 1) * reaches[pin]) * extentOf(flow.nodes.size());
            const QRect area = QRect(low.toPoint(), high.toPoint()) & QRect({}, flow.nodes.size());
            for (int y = area.top(); y <= area.bottom(); ++y) {
                for (int x = area.left(); x <= area.right(); ++x) {
                    flow.nodes.at(x, y) +=
                        QVector3D(heights(int(pin))[0], heights(int(pin))[1], 0) *
                        bump(pin, placeOf(x, y, flow.nodes.size()));
                }
            }
        }
    }
}

} // namespace furrow
