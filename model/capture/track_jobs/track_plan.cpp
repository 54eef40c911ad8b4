#include "model/capture/track_jobs/track_plan.h"

namespace furrow {
namespace {

constexpr int framesInJob = 10;

Fingerprint neutralInputs(const Character& character, const ScanLink& neutral) {
    Fingerprint inputs;
    const Mesh& mesh = character.mesh();
    inputs.add(mesh.positions, mesh.corners, mesh.polygons, character.scans.alignment);
    for (const Part& part : character.parts) {
        inputs.add(part.role, part.visible);
    }
    return inputs.addFiles({neutral.path});
}

Fingerprint expressionInputs(const QString& neutral, const ExpressionScan& scan) {
    Fingerprint inputs;
    inputs.add(neutral, scan.marks.pairs).addFiles({scan.path});
    for (const Shared<Mask>& mask : scan.marks.masks) {
        inputs.add(mask ? mask->dense() : Raster<Mask::Value>());
    }
    return scan.isUpToDate() && scan.match ? inputs.add(scan.match->flow->nodes) : inputs;
}

} // namespace

TrackPlan::TrackPlan(Character character, const QString& cache, Progress& progress)
    : m_character(std::move(character)), m_cache(cache) {
    const QString& camerasFile = m_character.track.cameras;
    if (camerasFile.isEmpty() || !m_character.scans.neutral) {
        throw Error("Tracking needs a cameras file, and at least a neutral scan.");
    }
    const Fingerprint neutral = neutralInputs(m_character, *m_character.scans.neutral);
    std::vector<Fingerprint> scans{neutral};
    for (const ExpressionScan& scan : m_character.scans.expressions) {
        scans.push_back(expressionInputs(neutral.text(), scan));
    }
    Fingerprint all;
    for (std::size_t scan = 0; scan < scans.size(); ++scan) {
        if (!QFileInfo::exists(scanPath(int(scan)))) {
            throw FileError(scanPath(int(scan)), "This scan is missing.");
        }
        m_folders[std::size_t(TrackStage::Scans)].emplace_back(cache, "scan", scans[scan]);
        all.add(scans[scan].text());
    }

    Fingerprint filmed;
    for (const FilmCamera& camera : readCamerasFile(camerasFile)) {
        filmed
            .add(camera, camera.start.has_value(), camera.start.value_or(0),
                 camera.framesPerSecond.value_or(0))
            .addFiles(filesOf(camera));
    }
    m_timing = {cache, "timing", filmed};
    if (m_timing.has("footage")) {
        m_footage = m_timing.get<Footage>("footage");
    } else {
        m_footage = openFootage(camerasFile, progress);
        m_timing.put("footage", m_footage);
    }
    for (const Footage::Angle& angle : m_footage.angles) {
        Fingerprint frames;
        frames
            .add(angle.camera.pinhole, angle.camera.lens, angle.firstFrame,
                 angle.video.framesPerSecond, m_footage.framesPerSecond(), m_footage.frameCount)
            .addFiles(filesOf(angle.camera));
        m_folders[std::size_t(TrackStage::Frames)].emplace_back(cache, "frames", frames);
        all.add(frames.text());
    }
    all.add(m_character.track.clicks);
    for (const Term<TrackStage>& stage :
         std::span(trackStages).subspan(std::size_t(TrackStage::Head))) {
        m_folders[std::size_t(stage.value)].emplace_back(cache, stage.key, all);
    }
}

const CacheFolder& TrackPlan::folderOf(TrackStage stage, int job) const {
    const std::vector<CacheFolder>& folders = m_folders[std::size_t(stage)];
    return folders[folders.size() > 1 ? job : 0];
}

int TrackPlan::jobCount(TrackStage stage) const {
    return stage == TrackStage::Flows || stage == TrackStage::Spans
               ? (m_footage.frameCount + framesInJob - 1) / framesInJob
               : int(m_folders[std::size_t(stage)].size());
}

std::vector<int> TrackPlan::jobsLeft(TrackStage stage) const {
    std::vector<int> left;
    for (int job = 0; job < jobCount(stage); ++job) {
        if (!folderOf(stage, job).isDone(job)) {
            left.push_back(job);
        }
    }
    return left;
}

void TrackPlan::checkDoneBefore(std::size_t stage) const {
    for (const Term<TrackStage>& earlier : std::span(trackStages).first(stage)) {
        if (const std::vector<int> left = jobsLeft(earlier.value); !left.empty()) {
            throw FileError(m_cache, phrase("Job %1 of the stage \"%2\" has to run first.",
                                            QString::number(left.front()), earlier.key));
        }
    }
}

void TrackPlan::prune() const {
    QStringList kept{m_timing.folder()};
    for (const std::vector<CacheFolder>& folders : m_folders) {
        for (const CacheFolder& folder : folders) {
            kept.append(folder.folder());
        }
    }
    pruneCache(m_cache, kept);
}

QString TrackPlan::scanPath(int scan) const {
    return scan == 0 ? m_character.scans.neutral.value_or(ScanLink()).path
                     : m_character.scans.expressions[scan - 1].path;
}

std::pair<int, int> TrackPlan::framesOf(int job) const {
    return {job * framesInJob, std::min((job + 1) * framesInJob, m_footage.frameCount)};
}

} // namespace furrow
