#include "model/capture/track_jobs/track_stages.h"

#include "model/base/core/parallel.h"
#include "model/capture/scans/scan_reader.h"
#include "model/capture/track_jobs/head_clicks.h"
#include "model/capture/track_jobs/ideal_frames.h"
#include "model/capture/track_jobs/packed_flows.h"
#include "model/capture/track_jobs/track_result.h"

namespace furrow {
namespace {

QString nameOf(const char* kind, int number) {
    return QString(kind) + '-' + QString::number(number);
}

QString keyName(int frame, int sweep) {
    return nameOf(sweep == finalKeySweep ? "key" : "draft", frame);
}

} // namespace

void TrackStages::runJob(TrackStage stage, int job, Progress& progress) const {
    if (m_plan.folderOf(stage, job).isDone(job)) {
        return;
    }
    // The first two need nothing of each other.
    m_plan.checkDoneBefore(stage == TrackStage::Frames ? 0 : std::size_t(stage));
    switch (stage) {
    case TrackStage::Scans:
        layMesh(job, progress);
        break;
    case TrackStage::Frames:
        readVideo(job, progress);
        break;
    case TrackStage::Head:
        followHeads(progress);
        break;
    case TrackStage::Flows:
        findFlows(job, progress);
        break;
    case TrackStage::Keys:
        solveKeys(progress);
        break;
    case TrackStage::Spans:
        solveSpans(job, progress);
        break;
    }
    m_plan.folderOf(stage, job).markDone(job);
}

const FaceModel& TrackStages::model() const {
    const std::scoped_lock lock(m_modelMutex);
    if (!m_model) {
        std::vector<StaticPose> poses;
        poses.reserve(m_plan.jobCount(TrackStage::Scans));
        for (int scan = 0; scan < m_plan.jobCount(TrackStage::Scans); ++scan) {
            poses.push_back(m_plan.folderOf(TrackStage::Scans, scan).get<StaticPose>("pose"));
        }
        return m_model.emplace(m_character, std::move(poses));
    }
    return *m_model;
}

FramePictures TrackStages::shotAt(int frame) const {
    FramePictures shot;
    for (int camera = 0; camera < std::ssize(m_footage.angles); ++camera) {
        shot.push_back({idealCamera(m_footage.angles[camera].camera),
                        m_plan.folderOf(TrackStage::Frames, camera)
                            .get<Raster<std::uint8_t>>(nameOf("frame", frame))
                            .map([](std::uint8_t value) { return float(value); })});
    }
    return shot;
}

std::vector<HeadSighting> TrackStages::heads() const {
    std::vector<HeadSighting> all;
    for (int job = 0; job < m_plan.jobCount(TrackStage::Flows); ++job) {
        std::ranges::copy(
            m_plan.folderOf(TrackStage::Head).get<std::vector<HeadSighting>>(nameOf("heads", job)),
            std::back_inserter(all));
    }
    return all;
}

std::vector<ScanEdge> TrackStages::edges() const {
    return m_plan.folderOf(TrackStage::Keys).get<std::vector<ScanEdge>>("edges");
}

TrackedClip TrackStages::clipOf(std::span<const HeadSighting> heads) const {
    return {model(), heads, [this](int frame) { return shotAt(frame); },
            [this](int frame) {
                return unpacked(
                    m_plan.folderOf(TrackStage::Flows).get<PackedFlows>(nameOf("flows", frame)));
            }};
}

void TrackStages::layMesh(int scan, Progress& progress) const {
    Progress ofReading(progress, 0, 0.1);
    const Shared<Scan> neutral(readScan(m_plan.scanPath(0), {}, ofReading));
    const MeshBinding binding = blamingFile(
        m_plan.scanPath(0), [&] { return bindCharacter(m_character, neutral, ofReading); });
    if (scan == 0) {
        m_plan.folderOf(TrackStage::Scans).put("pose", neutralPose(binding));
        return;
    }
    const ExpressionScan& expression = m_character.scans.expressions[scan - 1];
    const Shared<Scan> source(readScan(expression.path, {neutral->size()}, ofReading));
    Progress ofMatch(progress, 0.1, 0.9);
    m_plan.folderOf(TrackStage::Scans, scan).put("pose", blamingFile(expression.path, [&] {
                                                     return expressionPose(
                                                         binding, source, expression.marks,
                                                         expression.isUpToDate() ? expression.match
                                                                                 : std::nullopt,
                                                         ofMatch);
                                                 }));
}

void TrackStages::readVideo(int camera, Progress& progress) const {
    const CacheFolder& folder = m_plan.folderOf(TrackStage::Frames, camera);
    int first = 0;
    while (first + 1 < m_footage.frameCount && folder.has(nameOf("frame", first))) {
        ++first;
    }
    readIdealFrames(m_footage, camera, first, progress, [&](int frame, const GreyMap& pixels) {
        progress.report(double(frame) / m_footage.frameCount);
        folder.put(nameOf("frame", frame), pixels.map([](float value) {
            return std::uint8_t(qRound(std::clamp(value, 0.0F, 255.0F)));
        }));
    });
}

void TrackStages::followHeads(Progress& progress) const {
    const CacheFolder& folder = m_plan.folderOf(TrackStage::Head);
    // With no clicks, the mesh may well stand where the actor did.
    QMatrix4x4 last = clickedHead(m_character, m_footage).value_or(QMatrix4x4());
    bool isEverFound = false;
    for (int job = 0; job < m_plan.jobCount(TrackStage::Flows); ++job) {
        const QString name = nameOf("heads", job);
        auto found = folder.has(name) ? folder.get<std::vector<HeadSighting>>(name)
                                      : std::vector<HeadSighting>();
        const auto [first, end] = m_plan.framesOf(job);
        for (int frame = first; frame < end; ++frame) {
            progress.report(double(frame) / m_footage.frameCount);
            if (frame - first == std::ssize(found)) {
                found.push_back(findHead(model(), shotAt(frame), last));
            }
            if (const HeadSighting& head = found[frame - first]; head.isFound()) {
                last = head.worldFromHead;
                isEverFound = true;
            }
        }
        folder.put(name, found);
    }
    if (!isEverFound) {
        throw FileError(
            m_character.track.cameras,
            "The face is found in no frame. Click points to align the head to the first "
            "frame, and check the calibration and that the scans are of this actor.");
    }
}

void TrackStages::findFlows(int job, Progress& progress) const {
    const std::vector<HeadSighting> found = heads();
    const CacheFolder& folder = m_plan.folderOf(TrackStage::Flows);
    const auto [first, end] = m_plan.framesOf(job);
    const auto shotIfFound = [&](int frame) {
        return frame >= 0 && frame < std::ssize(found) && found[frame].isFound() ? shotAt(frame)
                                                                                 : FramePictures();
    };
    std::vector<Ballot> ballots;
    FramePictures before = shotIfFound(first - 1);
    FramePictures now = shotIfFound(first);
    for (int frame = first; frame < end; ++frame) {
        progress.poll();
        FramePictures after = shotIfFound(frame + 1);
        if (!now.empty()) {
            const auto flowsTo = [&](const FramePictures& other) {
                return other.empty()
                           ? std::vector<CameraFlow>()
                           : flowsBetween(model(), found[frame].worldFromHead, now, other);
            };
            folder.put(nameOf("flows", frame), packed({flowsTo(before), flowsTo(after)}));
            std::ranges::copy(ballotsFor(model(), frame, found[frame], now),
                              std::back_inserter(ballots));
        }
        before = std::exchange(now, std::move(after));
    }
    folder.put(nameOf("ballots", job), ballots);
}

void TrackStages::solveKeys(Progress& progress) const {
    std::vector<Ballot> ballots;
    for (int job = 0; job < m_plan.jobCount(TrackStage::Flows); ++job) {
        std::ranges::copy(
            m_plan.folderOf(TrackStage::Flows).get<std::vector<Ballot>>(nameOf("ballots", job)),
            std::back_inserter(ballots));
    }
    const std::vector<ScanEdge> chosen = voteForEdges(std::move(ballots));
    const CacheFolder& folder = m_plan.folderOf(TrackStage::Keys);
    folder.put("edges", chosen);
    const KeyStore store{[&](int frame, int sweep) {
                             const QString name = keyName(frame, sweep);
                             return folder.has(name) ? std::optional(folder.get<SolvedFrame>(name))
                                                     : std::nullopt;
                         },
                         [&](int frame, int sweep, const SolvedFrame& key) {
                             folder.put(keyName(frame, sweep), key);
                         }};
    const std::vector<HeadSighting> found = heads();
    solveKeyFrames(clipOf(found), chosen, store, progress);
}

/// A job has the spans that start in its frames.
void TrackStages::solveSpans(int job, Progress& progress) const {
    const std::vector<HeadSighting> found = heads();
    const std::vector<int> keys = keyFramesOf(found, edges());
    const auto [first, end] = m_plan.framesOf(job);
    const auto poseAtKey = [&](int key) {
        return m_plan.folderOf(TrackStage::Keys).get<SolvedFrame>(keyName(key, finalKeySweep)).pose;
    };
    for (std::size_t index = 0; index + 1 < keys.size(); ++index) {
        if (const int key = keys[index]; key >= first && key < end) {
            const int next = keys[index + 1];
            m_plan.folderOf(TrackStage::Spans)
                .put(nameOf("span", key), solveSpan(clipOf(found), key, poseAtKey(key), next,
                                                    poseAtKey(next), progress));
        }
    }
}

Capture TrackStages::capture(Progress& progress) const {
    m_plan.checkDoneBefore(trackStages.size());
    Capture result{std::vector<Shared<CapturedFrame>>(m_footage.frameCount),
                   {m_character.scans.neutral.value_or(ScanLink()).name},
                   edges()};
    for (const ExpressionScan& scan : m_character.scans.expressions) {
        result.scans.append(scan.name);
    }
    const std::vector<int> keys = keyFramesOf(heads(), result.edges);
    parallelFor(keys.size(), [&](std::size_t index) {
        progress.poll();
        int frame = keys[index];
        std::vector solved{
            m_plan.folderOf(TrackStage::Keys).get<SolvedFrame>(keyName(frame, finalKeySweep))};
        if (index + 1 < keys.size()) {
            std::ranges::move(m_plan.folderOf(TrackStage::Spans)
                                  .get<std::vector<SolvedFrame>>(nameOf("span", frame)),
                              std::back_inserter(solved));
        }
        for (const SolvedFrame& one : solved) {
            result.frames[frame++] = Shared(capturedFrame(m_character, model(), one));
        }
    });
    holdUntrackedFrames(result);
    return result;
}

QStringList TrackStages::warnings() const {
    QStringList said;
    for (int scan = 1; scan < std::ssize(model().scans); ++scan) {
        if (const float score = model().scans[scan].matchScore; score < poorScore) {
            said.append(
                phrase("%1: Only %2% of its skin is matched to the neutral scan. Point pairs "
                       "would help.",
                       QDir::toNativeSeparators(m_plan.scanPath(scan)), qRound(100 * score)));
        }
    }
    return said;
}

} // namespace furrow
