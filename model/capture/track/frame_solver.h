// The order in which the frames are solved: key frames first, and then the spans between them.
#pragma once

#include "model/capture/track/head_finder.h"
#include "model/capture/track/skin_match.h"
#include "model/capture/track/voting.h"

namespace furrow {

/// The flows from a frame to each of its neighbours, one for each camera.
struct FrameFlows {
    std::vector<CameraFlow> toEarlier;
    std::vector<CameraFlow> toLater;
};

/// The solver asks for a frame when it needs it, so its memory does not grow with the clip.
struct TrackedClip {
    const FaceModel& model;
    std::span<const HeadSighting> heads;
    std::function<FramePictures(int)> shot;
    std::function<FrameFlows(int)> flows;
};

struct SolvedFrame {
    FacePose pose;
    RegionValues confidence{};
};

/// From one frame to another, around the head.
std::vector<CameraFlow> flowsBetween(const FaceModel& model, const QMatrix4x4& worldFromHead,
                                     const FramePictures& from, const FramePictures& to);

/// Each scan for every fifth frame, and the one with closed eyes for all, in the camera that the
/// head faces most.
std::vector<Ballot> ballotsFor(const FaceModel& model, int frame, const HeadSighting& head,
                               const FramePictures& shot);

/// The frames that have an edge, both ends of each run of frames in which the head was found, and
/// enough others to keep the spans short. In rising order.
std::vector<int> keyFramesOf(std::span<const HeadSighting> heads, std::span<const ScanEdge> edges);

struct KeyStore {
    std::function<std::optional<SolvedFrame>(int frame, int sweep)> find;
    std::function<void(int frame, int sweep, const SolvedFrame&)> keep;
};

inline constexpr int finalKeySweep = 1;

/// Sweeps over the keys forwards and then backwards. What `store` has already is not solved again.
void solveKeyFrames(const TrackedClip& clip, std::span<const ScanEdge> edges, const KeyStore& store,
                    Progress& progress);

/// The frames between two keys, which stay as they are.
std::vector<SolvedFrame> solveSpan(const TrackedClip& clip, int first, const FacePose& firstPose,
                                   int last, const FacePose& lastPose, Progress& progress);

} // namespace furrow
