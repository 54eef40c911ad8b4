// Nearly all the skin of a face slides over the skull, the forehead most of all. So the fit starts
// from the scalp that lies furthest from the face's muscles, on both sides of the head, and then
// takes in whatever else moves with that to within the noise of the scans.
#include "model/capture/correspond/head_motion.h"

#include "model/base/core/error.h"
#include "model/base/core/median.h"
#include "model/base/mesh/rigid_fit.h"

namespace furrow {
namespace {

struct UpperHead {
    std::vector<MovedPoint> points;
    /// How far a point's motion usually is from the mean of its neighbours', in millimetres.
    float noise = 0;
};

UpperHead upperHeadOf(const Scan& target, const Scan& source, const Flow& flow, QVector3D nose) {
    // Little of the scalp is in a scan, so it takes many points to average the noise away.
    constexpr int lattice = 480;
    const QVector2D step(1.0F / 320, 0); // about a millimetre
    const QMatrix4x4 upright = uprightFrame(target);
    const auto motionAt = [&](QVector2D place) -> std::optional<MovedPoint> {
        const std::optional<QVector3D> from = source.positionAt(flow.sourceOf(place));
        const std::optional<QVector3D> to = target.positionAt(place);
        return from && to && flow.confidenceAt(place) >= trustedConfidence
                   ? std::optional(MovedPoint{*from, *to})
                   : std::nullopt;
    };
    UpperHead head;
    std::vector<float> wobbles;
    forLattice(target, lattice, [&](QVector2D place, QVector3D position) {
        // The jaw is rigid too, and the neck stays behind when the head turns.
        const std::optional<MovedPoint> point =
            upright.mapVector(position - nose).y() > -15 ? motionAt(place) : std::nullopt;
        if (!point) {
            return;
        }
        head.points.push_back(*point);
        const std::optional<MovedPoint> left =
            head.points.size() % 16 == 0 ? motionAt(place - step) : std::nullopt;
        const std::optional<MovedPoint> right = left ? motionAt(place + step) : std::nullopt;
        if (left && right) {
            // Lengths, so that it does not matter how the head has turned.
            const auto stretch = [&](const MovedPoint& other) {
                return length(other.from - point->from) - length(other.to - point->to);
            };
            wobbles.push_back(std::abs(stretch(*left) - stretch(*right)) / 2);
        }
    });
    head.noise = std::max(medianOf(wobbles), 0.002F);
    return head;
}

/// On each side of the head the furthest from the nose weigh 1, and others 1/e for each `falloff`
/// millimetres that they are nearer.
void favourScalp(std::vector<MovedPoint>& points, const QMatrix4x4& upright, QVector3D nose,
                 float falloff) {
    const auto sideOf = [&](const MovedPoint& point) {
        return upright.mapVector(point.to - nose).x() > 0 ? 1 : 0;
    };
    std::array<std::vector<float>, 2> distances;
    for (const MovedPoint& point : points) {
        distances[sideOf(point)].push_back(length(point.to - nose));
    }
    const std::array furthest{quantileOf(distances[0], 0.99), quantileOf(distances[1], 0.99)};
    for (MovedPoint& point : points) {
        point.weight =
            std::exp(std::min(length(point.to - nose) - furthest[sideOf(point)], 0.0F) / falloff);
    }
}

} // namespace

QMatrix4x4 headMotionRemoval(const Scan& target, const Scan& source, const Flow& flow) {
    const QVector3D nose = noseTipOf(target);
    const QMatrix4x4 upright = uprightFrame(target);
    auto [points, noise] = upperHeadOf(target, source, flow, nose);
    constexpr std::size_t fewest = 30;
    if (points.size() < fewest) {
        throw Error("Too little of the upper head is matched to tell how it moved. Check the point "
                    "pairs, and that both scans are of one face.");
    }
    favourScalp(points, upright, nose, 9);
    std::erase_if(points, [](const MovedPoint& point) { return point.weight < 0.007F; });
    const QMatrix4x4 motion = fitCommonMotion(points, noise);
    favourScalp(points, upright, nose, 30);
    return settleMotion(points, motion, noise, 80);
}

} // namespace furrow
