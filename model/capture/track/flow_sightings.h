// The edges of the performance flow graph: from a scan to a frame, and from a frame to the next.
#pragma once

#include "model/capture/track/face_energy.h"
#include "model/capture/track/lighting.h"

namespace furrow {

/// A flow within a part of one camera's picture.
struct CameraFlow {
    Pinhole camera;
    Flow flow;
};

/// How far each vertex can be trusted in a camera: it is in sight, faces it, and is away from any
/// silhouette, beside which the flow sticks to what lies behind.
std::vector<float> visibilityOf(const FaceModel& model, std::span<const QVector3D> positions,
                                const Pinhole& camera);

/// Where the flows, one for each camera, take the vertices of the frame that they start from.
Sightings followFlows(const FaceModel& model, const FacePose& from,
                      std::span<const CameraFlow> flows);

struct ScanSighting {
    Sightings sightings;
    RegionValues confidence{};
};

/// Draws the scan in the head's pose and in each picture's light, and follows the flow from there
/// to the picture.
ScanSighting sightScan(const FaceModel& model, int scan, const QMatrix4x4& worldFromHead,
                       std::span<const CameraPicture> shot);

/// The scan with no shading.
UnlitPicture drawScan(const StaticPose& scan, const QMatrix4x4& worldFromHead,
                      const Pinhole& camera);

/// The part of the picture that has the face, with pixels of at least `pitch` millimetres.
CameraPicture closeUp(const FaceModel& model, const QMatrix4x4& worldFromHead,
                      const CameraPicture& picture, float pitch, float margin);

} // namespace furrow
