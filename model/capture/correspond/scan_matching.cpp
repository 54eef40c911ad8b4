#include "model/capture/correspond/scan_matching.h"

#include "model/base/core/parallel.h"
#include "model/base/images/mat_view.h"
#include "model/capture/correspond/flow_solver.h"
#include "model/capture/correspond/pre_warp.h"
#include "model/capture/scans/warp.h"

#include <opencv2/imgproc.hpp>

namespace furrow {
namespace {

bool isMasked(const Shared<Mask>& mask, QVector2D place) {
    return mask && mask->sample(place.x(), place.y()) > 0.5F;
}

SkinPicture skinPictureOf(const Scan& scan, const Shared<Mask>& mask, QSize size) {
    SkinPicture picture{Raster<float>(scan.size()), Known(scan.size())};
    parallelRows(scan.size().height(), [&](int y) {
        for (int x = 0; x < scan.size().width(); ++x) {
            if (scan.covers(x, y) && !isMasked(mask, placeOf(x, y, scan.size()))) {
                // The plain mean has the least sensor noise.
                picture.brightness.at(x, y) = dot(scan.diffuse->at(x, y), {1, 1, 1}) / 3;
                picture.usable.at(x, y) = 1;
            }
        }
    });
    return picture.resized(size);
}

QSize sizeWithin(QSize size, float side) {
    const float longest = float(std::max(size.width(), size.height()));
    return (size * std::min(side / longest, 1.0F)).expandedTo({16, 16});
}

/// Pores are a few tenths of a millimetre across. Finer texels than this show nothing more to
/// match, and matches are exact to a tenth of a texel.
QSize matchingSize(const Scan& scan) {
    constexpr float finestPitch = 0.13F; // millimetres
    const float longest = float(std::max(scan.size().width(), scan.size().height()));
    const float wanted = std::clamp(longest * texelPitch(scan) / finestPitch, 2048.0F, 4096.0F);
    return wanted > 0.9F * longest ? scan.size() : sizeWithin(scan.size(), wanted);
}

/// The middles of the largest doubtful areas, apart from one another.
std::vector<QVector2D> weakestPlaces(const Raster<float>& doubts) {
    constexpr std::size_t most = 5;
    const double radius = doubts.width() / 64.0;
    cv::Mat1f amounts;
    cv::GaussianBlur(matOf(doubts), amounts, {}, radius);
    amounts = amounts.mul(matOf(doubts)); // the middle of a ring of doubt may be no skin at all
    std::vector<QVector2D> places;
    while (places.size() < most) {
        double worst = 0;
        cv::Point at;
        cv::minMaxLoc(amounts, nullptr, &worst, nullptr, &at);
        if (worst < 0.15) {
            break;
        }
        places.push_back(placeOf(at.x, at.y, doubts.size()));
        cv::circle(amounts, at, int(7 * radius), 0, cv::FILLED);
    }
    return places;
}

/// Only skin that both scans have, and that the artist has not masked, can be matched or missed.
void judge(ScanMatch& match, const Scan& target, const Scan& source) {
    Raster<float> doubts(target.size().boundedTo({256, 256}));
    const QVector2D margin(0.01F, 0.01F); // at the rim, patches are cut off
    const auto counts = [&](const Scan& scan, ScanSide side, QVector2D place) {
        return scan.positionAt(place) && scan.positionAt(place - margin) &&
               scan.positionAt(place + margin) && !isMasked(match.marks.maskOn(side), place);
    };
    int counted = 0;
    int trusted = 0;
    for (int y = 0; y < doubts.height(); ++y) {
        for (int x = 0; x < doubts.width(); ++x) {
            const QVector2D place = placeOf(x, y, doubts.size());
            if (counts(target, ScanSide::Target, place) &&
                counts(source, ScanSide::Source, match.flow->sourceOf(place))) {
                const bool isTrusted = match.flow->confidenceAt(place) >= trustedConfidence;
                doubts.at(x, y) = isTrusted ? 0 : 1;
                trusted += isTrusted ? 1 : 0;
                ++counted;
            }
        }
    }
    match.score = float(trusted) / float(std::max(counted, 1));
    match.weakPlaces = weakestPlaces(doubts);
}

} // namespace

ScanMatch matchScans(const Scan& target, const Scan& source, const ScanMarks& marks,
                     Progress& progress, const std::function<void(const Flow&)>& preview) {
    checkPairs(marks.pairs);
    const QSize size = matchingSize(target);
    const FlowProblem problem{skinPictureOf(target, marks.maskOn(ScanSide::Target), size),
                              skinPictureOf(source, marks.maskOn(ScanSide::Source), size),
                              marks.pairs};
    ScanMatch match{.flow = Shared(solveFlow(problem, progress, preview)), .marks = marks};
    judge(match, target, source);
    return match;
}

Flow roughFlow(const Scan& target, const Scan& source, const PointPairs& pairs,
               Progress& progress) {
    const QSize size = sizeWithin(target.size(), 512);
    return solveFlow({skinPictureOf(target, {}, size), skinPictureOf(source, {}, size), pairs},
                     progress);
}

PointPair proposePair(const Flow& flow, const PointPairs& pairs, ScanSide side, QVector2D place) {
    constexpr QSize nodes(256, 256);
    Flow guide = preWarp(pairs, nodes);
    if (std::ranges::any_of(flow.nodes.texels(),
                            [](QVector3D node) { return node.z() >= trustedConfidence; })) {
        PointPairs misses = pairs;
        for (PointPair& pair : misses) {
            pair.source += pair.target - flow.sourceOf(pair.target);
        }
        guide = preWarp(misses, nodes);
        parallelRows(nodes.height(), [&](int y) {
            for (int x = 0; x < nodes.width(); ++x) {
                const QVector3D found = flow.at(placeOf(x, y, nodes));
                guide.nodes.at(x, y) =
                    found + guide.nodes.at(x, y) * smoothstep(2 * trustedConfidence, 0, found.z());
            }
        });
    }
    const QVector2D other =
        side == ScanSide::Target ? guide.sourceOf(place) : targetOf(guide, place);
    PointPair pair;
    pair.on(side) = place;
    pair.on(otherSide(side)) = {saturate(other.x()), saturate(other.y())};
    return pair;
}

PointPairs carriedPairs(PointPairs pairs, const Scan& target, const Scan& source,
                        Progress& progress) {
    const Flow flow = pairs.empty() ? Flow() : roughFlow(target, source, {}, progress);
    for (PointPair& pair : pairs) {
        pair = {pair.name, pair.target,
                proposePair(flow, {}, ScanSide::Target, pair.target).source};
    }
    return pairs;
}

} // namespace furrow
