#include "model/capture/track/frame_solver.h"

#include "model/base/core/parallel.h"
#include "model/capture/track/picture_flow.h"

#include <set>

namespace furrow {
namespace {

// The millimetres that a pixel covers, for each use.
constexpr float ballotPitch = 1.5F;
constexpr float flowPitch = 0.75F;
constexpr std::array matchPitches{1.4F, 0.7F, 0.35F};

/// In frames, from one key to the next.
constexpr int longestSpan = 10;

// The share of a guess's departure from the scans that a solve tries to keep. Matches keep all, or
// an expression that no scan has would be pulled flat; the other two bring hidden skin back.
constexpr float keptByFlows = 0.9F;
constexpr float keptByKeys = 0.5F;
constexpr float keptByMatches = 1;

FramePictures closeUps(const FaceModel& model, const QMatrix4x4& worldFromHead,
                       const FramePictures& shot, float pitch) {
    FramePictures close;
    for (const CameraPicture& picture : shot) {
        close.push_back(closeUp(model, worldFromHead, picture, pitch, 12));
    }
    return close;
}

/// Solves again with less weight on whatever disagrees with the first solution.
FacePose solveRobustly(const FaceModel& model, std::span<const Sightings> sources,
                       const EdgeOffsets& offsets, FacePose pose,
                       std::span<const float> tolerances) {
    for (const float tolerance : tolerances) {
        Sightings all(pose.positions);
        for (Sightings source : sources) {
            source.moveTo(pose.positions);
            for (std::size_t vertex = 0; vertex < all.each.size(); ++vertex) {
                const Sighting& seen = source.each[vertex];
                all.each[vertex].add(seen, 1 / (1 + square(seen.missOf({}) / tolerance)));
            }
        }
        pose = solveFace(model, all, offsets, std::move(pose));
    }
    return pose;
}

/// The pose of a neighbouring frame, by the flows alone.
FacePose carried(const TrackedClip& clip, const FacePose& pose, int from, int to) {
    const FrameFlows flows = clip.flows(from);
    EdgeOffsets offsets;
    addOwnShape(offsets, clip.model, pose, keptByFlows);
    return solveFace(clip.model,
                     followFlows(clip.model, pose, to > from ? flows.toLater : flows.toEarlier),
                     offsets, pose);
}

FacePose blended(const FacePose& a, const FacePose& b, float share) {
    FacePose pose = share < 0.5F ? a : b;
    std::ranges::transform(a.positions, b.positions, pose.positions.begin(),
                           [&](QVector3D p, QVector3D q) { return mix(p, q, share); });
    return pose;
}

struct Neighbour {
    const FramePictures& shot;
    const FacePose& pose;
    float weight = 1;
};

/// Matches the skin from coarse to fine: to the scans, which cannot drift, and to any neighbours,
/// which have the frame's own light and wrinkles.
SolvedFrame polished(const FaceModel& model, FacePose pose, const FramePictures& shot,
                     std::span<const Neighbour> neighbours, std::span<const int> rounds) {
    EdgeOffsets offsets;
    addOwnShape(offsets, model, pose, keptByMatches);
    SolvedFrame solved{std::move(pose)};
    for (std::size_t level = 0; level < matchPitches.size(); ++level) {
        if (rounds[level] == 0) {
            continue;
        }
        const FramePictures close =
            closeUps(model, solved.pose.worldFromHead, shot, matchPitches[level]);
        std::vector<SolvedPictures> others;
        for (const Neighbour& other : neighbours) {
            others.push_back(
                {closeUps(model, other.pose.worldFromHead, other.shot, matchPitches[level]),
                 other.pose});
        }
        for (int round = 0; round < rounds[level]; ++round) {
            SkinMatch match = matchScanSkin(model, solved.pose, close);
            for (std::size_t index = 0; index < others.size(); ++index) {
                match.sightings.add(
                    matchFrameSkin(model, solved.pose, close, others[index]).sightings,
                    neighbours[index].weight);
            }
            Sightings weighted(solved.pose.positions);
            weighted.add(match.sightings, std::pow(2.0F, float(2 - level)));
            solved = {solveFace(model, weighted, offsets, std::move(solved.pose)),
                      match.confidence};
        }
    }
    return solved;
}

/// `flows` is what they bring from another key, if they do.
SolvedFrame solveKey(const TrackedClip& clip, int frame, std::span<const ScanEdge> edges,
                     const std::optional<Sightings>& flows, FacePose pose) {
    const FaceModel& model = clip.model;
    const FramePictures shot = clip.shot(frame);
    const FramePictures close = closeUps(model, pose.worldFromHead, shot, flowPitch);
    std::vector<Sightings> sources;
    for (const ScanEdge& edge : edges) {
        if (edge.frame == frame) {
            sources.push_back(sightScan(model, edge.scan, pose.worldFromHead, close).sightings);
        }
    }
    if (flows) {
        sources.push_back(*flows);
    }
    EdgeOffsets offsets;
    addOwnShape(offsets, model, pose, keptByKeys);
    pose = solveRobustly(model, sources, offsets, std::move(pose),
                         std::array{flows ? 4.0F : 20.0F, 2.0F, 1.0F});
    return polished(model, std::move(pose), shot, {}, std::array{4, 5, 3});
}

bool isJoined(std::span<const HeadSighting> heads, int a, int b) {
    return std::ranges::all_of(heads.subspan(std::min(a, b), std::abs(b - a) + 1),
                               &HeadSighting::isFound);
}

/// By the flows from the key `from`.
SolvedFrame reachKey(const TrackedClip& clip, std::span<const ScanEdge> edges, int key, int from,
                     FacePose pose, Progress& progress) {
    const int step = key > from ? 1 : -1;
    for (int frame = from; frame + step != key; frame += step) {
        progress.poll();
        pose = carried(clip, pose, frame, frame + step);
    }
    const FrameFlows flows = clip.flows(key - step);
    const Sightings seen =
        followFlows(clip.model, pose, step > 0 ? flows.toLater : flows.toEarlier);
    return solveKey(clip, key, edges, seen, carried(clip, pose, key - step, key));
}

SolvedFrame startAtKey(const TrackedClip& clip, std::span<const ScanEdge> edges, int key) {
    std::vector<ScanEdge> all(edges.begin(), edges.end());
    if (std::ranges::count(all, ScanEdge{0, key}) == 0) {
        all.push_back({0, key});
    }
    return solveKey(clip, key, all, {}, poseOfScan(clip.model, 0, clip.heads[key].worldFromHead));
}

/// In each region, whichever matches the frame better; and both, where they do about as well.
SolvedFrame betterOf(const TrackedClip& clip, int frame, const SolvedFrame& a,
                     const SolvedFrame& b) {
    FacePose pose = a.pose;
    for (std::size_t vertex = 0; vertex < pose.positions.size(); ++vertex) {
        float share = 0;
        for (std::size_t region = 0; region < trackRegionCount; ++region) {
            share += clip.model.regions[vertex][region] *
                     smoothstep(-0.01F, 0.01F, b.confidence[region] - a.confidence[region]);
        }
        pose.positions[vertex] = mix(a.pose.positions[vertex], b.pose.positions[vertex], share);
    }
    return polished(clip.model, std::move(pose), clip.shot(frame), {}, std::array{0, 1, 2});
}

} // namespace

std::vector<CameraFlow> flowsBetween(const FaceModel& model, const QMatrix4x4& worldFromHead,
                                     const FramePictures& from, const FramePictures& to) {
    std::vector<CameraFlow> flows(from.size());
    parallelFor(from.size(), [&](std::size_t camera) {
        const CameraPicture start = closeUp(model, worldFromHead, from[camera], flowPitch, 20);
        const Flow flow = flowBetween(
            start.pixels, closeUp(model, worldFromHead, to[camera], flowPitch, 20).pixels);
        flows[camera] = {start.camera, {flow.nodes.resized(start.camera.size / 2)}};
    });
    return flows;
}

std::vector<Ballot> ballotsFor(const FaceModel& model, int frame, const HeadSighting& head,
                               const FramePictures& shot) {
    const QVector3D gaze = head.worldFromHead.mapVector({0, 0, 1});
    const CameraPicture& frontal = *std::ranges::min_element(
        shot, {}, [&](const CameraPicture& picture) { return dot(picture.camera.axis(2), gaze); });
    const FramePictures small = closeUps(model, head.worldFromHead, {frontal}, ballotPitch);
    std::vector<Ballot> ballots;
    for (int scan = 0; scan < std::ssize(model.scans); ++scan) {
        if (frame % 5 == 0 || scan == model.closedEyes) {
            ballots.push_back(
                {{scan, frame}, sightScan(model, scan, head.worldFromHead, small).confidence});
        }
    }
    return ballots;
}

std::vector<int> keyFramesOf(std::span<const HeadSighting> heads, std::span<const ScanEdge> edges) {
    std::set<int> voted;
    for (const ScanEdge& edge : edges) {
        voted.insert(edge.frame);
    }
    const auto isFound = [&](int frame) {
        return frame >= 0 && frame < std::ssize(heads) && heads[frame].isFound();
    };
    std::vector<int> keys;
    for (int frame = 0; frame < std::ssize(heads); ++frame) {
        if (isFound(frame) && (voted.contains(frame) || !isFound(frame - 1) ||
                               !isFound(frame + 1) || frame - keys.back() >= longestSpan)) {
            keys.push_back(frame);
        }
    }
    return keys;
}

void solveKeyFrames(const TrackedClip& clip, std::span<const ScanEdge> edges, const KeyStore& store,
                    Progress& progress) {
    std::vector<int> keys = keyFramesOf(clip.heads, edges);
    for (int sweep = 0; sweep <= finalKeySweep; ++sweep) {
        SolvedFrame last;
        for (std::size_t index = 0; index < keys.size(); ++index) {
            progress.report((sweep + double(index) / double(keys.size())) / (finalKeySweep + 1));
            const int key = keys[index];
            if (std::optional<SolvedFrame> kept = store.find(key, sweep)) {
                last = std::move(*kept);
                continue;
            }
            const std::optional<SolvedFrame> earlier =
                sweep > 0 ? store.find(key, sweep - 1) : std::nullopt;
            if (index > 0 && isJoined(clip.heads, keys[index - 1], key)) {
                last = reachKey(clip, edges, key, keys[index - 1], last.pose, progress);
                last = earlier ? betterOf(clip, key, *earlier, last) : last;
            } else {
                last = earlier ? *earlier : startAtKey(clip, edges, key);
            }
            store.keep(key, sweep, last);
        }
        std::ranges::reverse(keys);
    }
}

std::vector<SolvedFrame> solveSpan(const TrackedClip& clip, int first, const FacePose& firstPose,
                                   int last, const FacePose& lastPose, Progress& progress) {
    const int steps = last - first;
    if (steps < 2 || !isJoined(clip.heads, first, last)) {
        return {};
    }

    std::vector<FacePose> backwards(steps + 1, lastPose);
    for (int step = steps - 1; step > 0; --step) {
        progress.poll();
        backwards[step] = carried(clip, backwards[step + 1], first + step + 1, first + step);
    }
    const FramePictures firstShot = clip.shot(first);
    const FramePictures lastShot = clip.shot(last);
    std::vector<SolvedFrame> solved;
    for (int step = 1; step < steps; ++step) {
        progress.poll();
        const int frame = first + step;
        const FacePose forwards =
            carried(clip, step > 1 ? solved.back().pose : firstPose, frame - 1, frame);
        const float share = float(step) / float(steps);
        const std::array<Neighbour, 2> keys{
            {{firstShot, firstPose, 1 - share}, {lastShot, lastPose, share}}};
        solved.push_back(polished(clip.model,
                                  blended(forwards, backwards[step], 1 / float(steps - step + 1)),
                                  clip.shot(frame), keys, std::array{1, 2, 2}));
    }
    return solved;
}

} // namespace furrow
