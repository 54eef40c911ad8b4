// Tracking as stages of cached jobs. A job needs only the stages before its own, so the jobs of a
// stage can run in any order and on any machines.
#pragma once

#include "model/base/core/term.h"
#include "model/capture/track_jobs/job_cache.h"
#include "model/capture/track_jobs/track_stage.h"

namespace furrow {

/// Which jobs there are, and where their results go.
class TrackPlan {
public:
    /// For the character's scans and TrackSetup. Throws if it lacks either, or a video cannot be
    /// used; nothing is written then.
    TrackPlan(Character character, const QString& cache, Progress& progress);

    const Character& character() const { return m_character; }
    const Footage& footage() const { return m_footage; }
    QString scanPath(int scan) const;

    int jobCount(TrackStage stage) const;
    std::vector<int> jobsLeft(TrackStage stage) const;
    /// Throws unless the first so many stages are done.
    void checkDoneBefore(std::size_t stage) const;
    /// The first frame of a job of flows or spans, and the one after its last.
    std::pair<int, int> framesOf(int job) const;
    const CacheFolder& folderOf(TrackStage stage, int job = 0) const;

    /// Forgets what was cached for other inputs.
    void prune() const;

private:
    Character m_character;
    QString m_cache;
    CacheFolder m_timing;
    Footage m_footage;
    /// A stage has one for all its jobs, or one for each.
    std::array<std::vector<CacheFolder>, trackStages.size()> m_folders;
};

} // namespace furrow
