// The head's rough pose in a frame, from the neutral scan alone.
#pragma once

#include "model/capture/track/flow_sightings.h"

namespace furrow {

struct HeadSighting {
    QMatrix4x4 worldFromHead;
    float confidence = 0;

    bool isFound() const;
};

/// Tries `guess`, and else looks all over the middle camera's picture for an upright face.
HeadSighting findHead(const FaceModel& model, const FramePictures& shot, const QMatrix4x4& guess);

/// A point of the mesh at rest, and the ray on which the artist saw it.
struct HeadRay {
    QVector3D point;
    QVector3D origin;
    QVector3D direction;
};

inline constexpr std::size_t fewestHeadRays = 3;

/// The pose that puts the points on their rays. Of several, it is the one that is nearest to
/// upright and facing `camera`.
QMatrix4x4 headOnRays(std::span<const HeadRay> rays, const Pinhole& camera);

} // namespace furrow
