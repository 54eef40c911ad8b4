#include "model/capture/track_jobs/track_run.h"

#include "model/base/core/parallel.h"
#include "model/capture/track_jobs/track_result.h"
#include "model/capture/track_jobs/track_stages.h"

namespace furrow {
namespace {

/// About the seconds that its jobs still take on two cores; only their ratios matter.
double costLeft(const TrackPlan& plan, TrackStage stage) {
    constexpr double ofScan = 8;
    constexpr std::array ofPicture{0.0, 0.02, 0.03, 0.06, 0.2, 0.15};
    const Footage& footage = plan.footage();
    const double ofJob = stage == TrackStage::Scans
                             ? ofScan
                             : ofPicture[std::size_t(stage)] * footage.frameCount *
                                   double(footage.angles.size()) / plan.jobCount(stage);
    return ofJob * double(plan.jobsLeft(stage).size());
}

void runStage(const TrackStages& stages, TrackStage stage, std::span<const int> jobs,
              Progress& progress) {
    const double step = 1 / double(jobs.size());
    if (stage == TrackStage::Flows || stage == TrackStage::Spans) {
        std::atomic<int> finished = 0;
        parallelFor(jobs.size(), [&](std::size_t index) {
            stages.runJob(stage, jobs[index], progress); // which these only poll
            progress.report(++finished * step);
        });
        return;
    }
    for (std::size_t index = 0; index < jobs.size(); ++index) {
        Progress ofJob(progress, double(index) * step, step);
        stages.runJob(stage, jobs[index], ofJob);
    }
}

} // namespace

void runTrackJob(const TrackPlan& plan, TrackStage stage, int job, Progress& progress) {
    TrackStages(plan).runJob(stage, job, progress);
}

TrackOutcome runTracking(const TrackPlan& plan, Progress& progress,
                         const std::function<void(TrackStage)>& begun) {
    double total = 0;
    for (const Term<TrackStage>& stage : trackStages) {
        total += costLeft(plan, stage.value);
    }
    const TrackStages stages(plan);
    double done = 0;
    for (const Term<TrackStage>& stage : trackStages) {
        const std::vector<int> jobs = plan.jobsLeft(stage.value);
        if (jobs.empty()) {
            continue;
        }
        if (begun) {
            begun(stage.value);
        }
        const double cost = costLeft(plan, stage.value);
        Progress ofStage(progress, done / total, cost / total);
        runStage(stages, stage.value, jobs, ofStage);
        done += cost;
    }
    TrackOutcome outcome{Shared(stages.capture(progress)), stages.warnings()};
    outcome.warnings.append(describeUntracked(*outcome.capture));
    outcome.warnings.removeAll(QString());
    return outcome;
}

} // namespace furrow
