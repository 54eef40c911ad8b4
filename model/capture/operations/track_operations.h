// Operations that set up and run the tracker.
#pragma once

#include "model/capture/track_jobs/track_stage.h"
#include "model/character/scripting/typed_operation.h"

namespace furrow {

/// Attach one to the context to hear of each stage as it begins, on the tracker's thread.
struct StageListener {
    std::function<void(TrackStage)> hear = [](TrackStage) {};
};

QString lackOfCameras(const Character& character);

namespace op {

extern const Op<QString> chooseCameras;
extern const Op<int, int, QVector2D> placeHeadPoint;
extern const Op<int> removeHeadPoint;
extern const Op<> clearHeadPoints;
extern const Op<> track;

} // namespace op

} // namespace furrow
