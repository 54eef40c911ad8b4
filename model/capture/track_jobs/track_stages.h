// What each job of a plan does: it reads from the cache, calls the solver, and writes to the cache.
#pragma once

#include "model/capture/track/frame_solver.h"
#include "model/capture/track_jobs/track_plan.h"

#include <mutex>

namespace furrow {

/// It refers to the plan. Jobs of one stage may run on several threads at once.
class TrackStages {
public:
    explicit TrackStages(const TrackPlan& plan)
        : m_plan(plan), m_character(plan.character()), m_footage(plan.footage()) {}

    void runJob(TrackStage stage, int job, Progress& progress) const;

    /// These need all the stages.
    Capture capture(Progress& progress) const;
    QStringList warnings() const;

private:
    const FaceModel& model() const;
    FramePictures shotAt(int frame) const;
    std::vector<HeadSighting> heads() const;
    std::vector<ScanEdge> edges() const;
    TrackedClip clipOf(std::span<const HeadSighting> heads) const;

    void layMesh(int scan, Progress& progress) const;
    void readVideo(int camera, Progress& progress) const;
    void followHeads(Progress& progress) const;
    void findFlows(int job, Progress& progress) const;
    void solveKeys(Progress& progress) const;
    void solveSpans(int job, Progress& progress) const;

    const TrackPlan& m_plan;
    const Character& m_character;
    const Footage& m_footage;
    mutable std::mutex m_modelMutex;
    mutable std::optional<FaceModel> m_model;
};

} // namespace furrow
