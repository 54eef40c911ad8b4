#include "model/capture/track/static_pose.h"

#include "model/base/core/error.h"
#include "model/base/core/smooth_fill.h"
#include "model/base/mesh/rigid_fit.h"
#include "model/capture/correspond/pair_proposals.h"
#include "model/capture/correspond/scan_matching.h"
#include "model/capture/scan_bake/scan_shape.h"
#include "model/capture/track/shrink_wrap.h"

namespace furrow {
namespace {

/// Video shows nothing finer than about a third of a millimetre.
void takeAlbedo(StaticPose& pose, const Scan& scan) {
    GreyMap linear = scan.diffuse->map([](QVector3D colour) {
        return std::max(dot(colour, {0.4F, 0.5F, 0.1F}), 0.0F); // near video's luma, on skin
    });
    fillSmoothly(linear,
                 scan.position->map([](QVector3D at) { return std::uint8_t(at != QVector3D()); }),
                 0);
    pose.texelPitch = std::max(texelPitch(scan), 0.3F);
    QSize size = scan.size() * (texelPitch(scan) / pose.texelPitch);
    for (int level = 0; level < 5; ++level, size /= 2) {
        linear = shrunkTo(linear, size.expandedTo({2, 2}));
        pose.albedo.push_back(
            linear.map([](float value) { return 255 * std::pow(value, 1 / 2.2F); }));
    }
}

StaticPose poseOn(const MeshBinding& binding, const Scan& scan, const QMatrix4x4& meshFromScan,
                  std::vector<QVector3D> positions, const Flow* flow) {
    const std::size_t count = positions.size();
    StaticPose pose{std::move(positions), std::vector<QVector2D>(count), std::vector<float>(count),
                    gridSurface(scan, 160)};
    takeAlbedo(pose, scan);
    pose.surface.positions = movedBy(meshFromScan, pose.surface.positions);
    for (std::size_t vertex = 0; vertex < count; ++vertex) {
        const QVector2D place = binding.places[vertex].value_or(QVector2D());
        pose.places[vertex] = flow != nullptr ? flow->sourceOf(place) : place;
        const std::optional<QVector3D> at = scan.positionAt(pose.places[vertex]);
        pose.isSeen[vertex] = float(
            binding.isSeen[vertex] && at &&
            (flow == nullptr || flow->confidenceAt(place) >= trustedConfidence) &&
            length(meshFromScan.map(*at) - pose.positions[vertex]) < 2 * binding.tolerance + 0.5F);
    }
    return pose;
}

/// Pairs where a rough flow from no points is surest, one for each cell of a coarse grid.
PointPairs foundPairs(const Scan& neutral, const Scan& scan, Progress& progress) {
    constexpr int cells = 10;
    const Flow flow = roughFlow(neutral, scan, {}, progress);
    std::map<int, QVector2D> surest;
    forLattice(neutral, 4 * cells, [&](QVector2D place, QVector3D /*position*/) {
        if (flow.confidenceAt(place) > 2 * trustedConfidence && isInside(flow.sourceOf(place))) {
            QVector2D& best =
                surest.try_emplace(int(place.y() * cells) * cells + int(place.x() * cells), place)
                    .first->second;
            best = flow.confidenceAt(place) > flow.confidenceAt(best) ? place : best;
        }
    });
    PointPairs pairs;
    for (const auto& entry : surest) {
        pairs.push_back({{}, entry.second, flow.sourceOf(entry.second)});
    }
    if (pairs.size() < cells) {
        throw Error("It could not be matched to the neutral scan unaided. Click a few point pairs "
                    "on it, and check that both scans are of one face.");
    }
    return pairs;
}

} // namespace

StaticPose neutralPose(const MeshBinding& binding) {
    return poseOn(binding, *binding.neutral, binding.placement.meshFromScan,
                  binding.character.mesh().positions, nullptr);
}

StaticPose expressionPose(const MeshBinding& binding, const Shared<Scan>& scan, ScanMarks marks,
                          std::optional<ScanMatch> match, Progress& progress) {
    if (!match) {
        if (marks.pairs.size() < 3) {
            Progress ofPairs(progress, 0, 0.1);
            marks.pairs = foundPairs(*binding.neutral, *scan, ofPairs);
        }
        Progress ofMatch(progress, 0.1, 0.8);
        match = matchScans(*binding.neutral, *scan, marks, ofMatch);
    }
    const MatchedScan matched(binding, scan, match->flow);
    StaticPose pose = poseOn(binding, *scan, matched.meshFromScan,
                             expressionPositions(binding, matched), match->flow.get());
    pose.matchScore = match->score;
    ScanSurface surface = gridSurface(*scan, 512);
    surface.positions = movedBy(matched.meshFromScan, surface.positions);
    shrinkWrap(pose, binding.character, surface);
    return pose;
}

} // namespace furrow
