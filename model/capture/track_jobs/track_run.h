// Runs a plan's jobs on this machine.
#pragma once

#include "model/capture/track_jobs/track_plan.h"

namespace furrow {

/// Does nothing if it is done. Throws if an earlier stage is not.
void runTrackJob(const TrackPlan& plan, TrackStage stage, int job, Progress& progress);

struct TrackOutcome {
    Shared<Capture> capture;
    QStringList warnings;
};

/// Runs the jobs that are left. The progress is the share of their time.
TrackOutcome runTracking(const TrackPlan& plan, Progress& progress,
                         const std::function<void(TrackStage)>& begun = {});

} // namespace furrow
