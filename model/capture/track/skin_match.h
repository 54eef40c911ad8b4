// The last fraction of a pixel: the skin is drawn on the mesh as it now stands, and compared with
// the frame. Unlike a flow's window, that stretches with the skin and stops at the lips.
#pragma once

#include "model/capture/track/face_energy.h"

namespace furrow {

/// A frame that is solved already.
struct SolvedPictures {
    FramePictures shot;
    FacePose pose;
};

struct SkinMatch {
    Sightings sightings;
    RegionValues confidence{};
};

/// Against the scans' colours under the pose's own mix.
SkinMatch matchScanSkin(const FaceModel& model, const FacePose& pose, const FramePictures& shot);

/// Against the skin as another frame shows it.
SkinMatch matchFrameSkin(const FaceModel& model, const FacePose& pose, const FramePictures& shot,
                         const SolvedPictures& other);

} // namespace furrow
