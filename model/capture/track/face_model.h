// All that the tracker knows of the actor before it sees a frame.
#pragma once

#include "model/capture/track/skin_edges.h"
#include "model/capture/track/static_pose.h"
#include "model/character/stored/capture.h"

namespace furrow {

/// The scans are mixed anew in each of these parts of the face. They are finer than the regions,
/// since a lid does not wait for its brow.
inline constexpr std::size_t mixPartCount = 25;
using PartValues = std::array<float, mixPartCount>;

struct FaceModel {
    /// The neutral pose comes first.
    FaceModel(const Character& character, std::vector<StaticPose> poses);

    std::vector<QVector3D> rest;
    std::vector<Triangle> triangles; ///< of the skin
    std::vector<SkinEdge> edges;
    std::vector<StaticPose> scans;
    std::vector<RegionValues> regions; ///< each vertex's shares, which sum to one
    std::vector<PartValues> parts;     ///< the same
    /// From 1 on the face to 0 at the back of the head and down the neck.
    std::vector<float> faceness;
    /// From 1 on skin that lies on the skull to 0.
    std::vector<float> stiffness;
    /// 0 for skin that may hide behind what the mesh lacks, as a lid's rim does behind the eye.
    std::vector<float> isTrackable;
    std::vector<QVector3D> facePoints; ///< a few that span the face in all its scans
    std::optional<int> closedEyes;     ///< the scan that shuts them most, if any does

    std::size_t vertexCount() const { return rest.size(); }
    QVector3D faceCentre() const { return boundsOf(facePoints).centre(); }
};

/// The mean of `values` over each region, where they count by `weights`. It is lower for a region
/// of which little has any weight.
RegionValues regionMeans(const FaceModel& model, std::span<const float> values,
                         std::span<const float> weights);

} // namespace furrow
