#include "widgets/studio/track_controller.h"

#include "model/base/core/names.h"
#include "model/base/core/phrase.h"
#include "model/base/files/file_access.h"
#include "model/capture/track_jobs/track_result.h"
#include "model/character/document/changes.h"

#include <QLockFile>
#include <QStandardPaths>

namespace furrow {
namespace {

constexpr int stillsInRun = 30;

} // namespace

TrackController::TrackController(const Document& document, MessageLog& log, Player& player)
    : m_document(document), m_player(player), m_reading(document, log), m_tracking(document, log) {
    connect(&document, &Document::changed, this, &TrackController::follow);
    connect(&m_reading, &BackgroundWork::ended, this, &TrackController::changed,
            Qt::QueuedConnection);
    connect(&m_tracking, &BackgroundWork::progressed, this, &TrackController::progressed);
}

void TrackController::follow(Changes changes) {
    const QString& cameras = m_document.character().track.cameras;
    if (std::exchange(m_cameras, cameras) != cameras || changes.testFlag(Change::Opened)) {
        cancel();
        m_isAligning = false;
        reload();
    } else if (changes.testAnyFlags(Change::Track | Change::Clips | Change::Scans |
                                    Change::Geometry)) {
        Q_EMIT changed();
    }
}

void TrackController::reload() {
    ++m_round;
    m_footage = {};
    m_failure.clear();
    m_stills.clear();
    m_shown = {};
    Q_EMIT changed();
}

void TrackController::load() {
    if (m_footage || isLoading() || !m_failure.isEmpty() || m_cameras.isEmpty()) {
        return;
    }
    m_reading.start("Opening the videos", [this] {
        return [this, cameras = m_cameras, round = m_round](Progress& progress) {
            Shared<Footage> footage;
            const QString failure = failureIn(
                "Opening the videos", [&] { footage = Shared(openFootage(cameras, progress)); });
            return [this, round, footage, failure] {
                if (round == m_round) {
                    m_footage = footage;
                    m_failure = failure;
                }
            };
        };
    });
    Q_EMIT changed();
}

const TrackController::Still& TrackController::still(std::size_t camera, int frame) {
    if (!m_footage || camera >= m_footage->angles.size()) {
        return m_shown;
    }
    const auto find = [&](int wanted) {
        return std::ranges::find_if(m_stills, [&](const Still& one) {
            return one.camera == camera && one.frame == wanted;
        });
    };
    frame = std::min(frame, m_footage->frameCount - 1);
    const auto found = find(frame);
    m_shown = found != m_stills.end() ? *found : m_shown;
    const int run = frame / stillsInRun * stillsInRun;
    const int next = run + stillsInRun < m_footage->frameCount ? run + stillsInRun : 0;
    if (found == m_stills.end()) {
        readStills(camera, run);
    } else if (m_player.isPlaying() && find(next) == m_stills.end()) {
        readStills(camera, next);
    }
    return m_shown;
}

void TrackController::readStills(std::size_t camera, int first) {
    if (isLoading() || !m_failure.isEmpty()) {
        return;
    }
    m_reading.start("Reading the video", [=, this] {
        return [=, this, footage = m_footage, round = m_round](Progress& progress) {
            const VideoSource& video = footage->angles[camera].video;
            const auto ownOf = [&](int frame) {
                return std::min(qRound(footage->videoFrame(camera, frame)), video.frameCount - 1);
            };
            const int end = std::min(first + stillsInRun, footage->frameCount);
            std::vector<Still> stills;
            const QString failure = failureIn("Reading the video", [&] {
                int own = ownOf(first);
                readFrames(video, own, ownOf(end - 1) + 1 - own, Seeking::Quick, progress,
                           [&](const QImage& picture) {
                               constexpr QSize largest(1280, 1280);
                               for (int frame = first + int(stills.size());
                                    frame < end && ownOf(frame) == own; ++frame) {
                                   stills.push_back(
                                       {camera, frame,
                                        picture.size().boundedTo(largest) == picture.size()
                                            ? picture
                                            : picture.scaled(largest, Qt::KeepAspectRatio,
                                                             Qt::SmoothTransformation)});
                               }
                               ++own;
                           });
            });
            return [this, round, stills, failure] {
                if (round == m_round) {
                    m_failure = failure;
                    m_stills.insert(m_stills.begin(), stills.begin(), stills.end());
                    m_stills.resize(std::min(m_stills.size(), std::size_t(2) * stillsInRun));
                }
            };
        };
    });
}

const Clip* TrackController::trackedClip() const {
    const Character& character = m_document.character();
    const std::optional<std::size_t> index = indexOfId(character.clips, character.track.clip);
    return index && character.clips[*index].capture ? &character.clips[*index] : nullptr;
}

const Clip* TrackController::markerClip() const {
    const Clip* clip = m_player.clip();
    return clip != nullptr && clip->placement && m_player.showsClip() ? clip : nullptr;
}

int TrackController::shownFrame() const {
    if (markerClip() != nullptr && m_footage) {
        return qRound(m_player.time() * m_footage->framesPerSecond());
    }
    const Clip* clip = trackedClip();
    return clip != nullptr && clip == m_player.clip() && m_player.showsClip()
               ? std::min(qRound(m_player.time() * clip->framesPerSecond),
                          int(clip->capture->frames.size()) - 1)
               : 0;
}

void TrackController::showFrame(int frame) {
    if (const Clip* clip = trackedClip()) {
        const float time = float(frame) / clip->framesPerSecond;
        if (clip != m_player.clip()) {
            m_player.selectClip(std::size_t(clip - m_document.character().clips.data()));
        }
        m_player.seek(time);
    }
}

void TrackController::setAligning(bool isAligning) {
    m_isAligning = isAligning;
    Q_EMIT changed();
}

std::function<void(TrackStage)> TrackController::beginRun() {
    m_stage = TrackStage::Scans;
    m_clock.start();
    return [this](TrackStage stage) { m_stage = stage; };
}

QString TrackController::progressText() const {
    const QString stage = trackStages[std::size_t(m_stage.load())].label;
    const double spent = double(m_clock.elapsed()) / 1000;
    if (spent < 3 || share() < 0.01) {
        return stage + "…";
    }
    const double left = spent * (1 - share()) / share();
    return left < 90 ? phrase("%1; about %2 s left.", stage, 5 * int(std::ceil(left / 5)))
                     : phrase("%1; about %2 min left.", stage, qRound(left / 60));
}

} // namespace furrow
