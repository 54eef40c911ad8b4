#include "model/capture/track_jobs/track_result.h"

#include "model/anatomy/transfer/followers.h"
#include "model/base/core/names.h"
#include "model/base/core/phrase.h"
#include "model/capture/track/frame_solver.h"
#include "model/character/edits/edits.h"

#include <QDir>
#include <QFileInfo>

namespace furrow {

CapturedFrame capturedFrame(const Character& character, const FaceModel& model,
                            const SolvedFrame& solved) {
    const FacePose& pose = solved.pose;
    CapturedFrame frame{movedBy(pose.worldFromHead.inverted(), pose.positions),
                        pose.worldFromHead,
                        {},
                        solved.confidence};
    std::vector<bool> isMeasured(model.vertexCount());
    for (std::size_t vertex = 0; vertex < isMeasured.size(); ++vertex) {
        frame.offsets[vertex] -= model.rest[vertex];
        isMeasured[vertex] = model.scans.front().isSeen[vertex] > 0;
    }
    moveFollowers(character, isMeasured, frame.offsets);
    for (int scan = 1; scan < std::ssize(model.scans); ++scan) {
        std::ranges::transform(weightsOfScan(model, pose.mix, scan),
                               std::back_inserter(frame.scanWeights.emplace_back()),
                               [](float weight) { return std::uint8_t(255 * saturate(weight)); });
    }
    return frame;
}

void holdUntrackedFrames(Capture& capture) {
    std::vector<Shared<CapturedFrame>>& frames = capture.frames;
    const auto heldFrom = [](CapturedFrame frame) {
        frame.confidence = {};
        frame.isTracked = false;
        return Shared(std::move(frame));
    };
    const auto isThere = [](const Shared<CapturedFrame>& frame) { return bool(frame); };
    for (auto gap = std::ranges::find_if_not(frames, isThere); gap != frames.end();
         gap = std::find_if_not(gap, frames.end(), isThere)) {
        const auto end = std::find_if(gap, frames.end(), isThere);
        const Shared<CapturedFrame> before = heldFrom(gap == frames.begin() ? **end : **(gap - 1));
        const auto middle = gap + (end - gap + 1) / 2;
        std::fill(gap, middle, before);
        std::fill(middle, end, end == frames.end() ? before : heldFrom(**end));
    }
}

QString describeUntracked(const Capture& capture) {
    const auto isLost = [&](qsizetype frame) {
        return frame < std::ssize(capture.frames) && !capture.frames[frame]->isTracked;
    };
    QStringList runs;
    qsizetype count = 0;
    for (qsizetype frame = 0; frame < std::ssize(capture.frames); ++frame) {
        if (const qsizetype first = frame; isLost(frame)) {
            while (isLost(frame + 1)) {
                ++frame;
            }
            count += frame - first + 1;
            runs.append(frame == first ? QString::number(first)
                                       : QString("%1 to %2").arg(first).arg(frame));
        }
    }
    return runs.isEmpty()
               ? QString()
               : phrase("The face is out of the picture or hidden in %1: %2, counted from 0. They "
                        "are marked as not tracked, and hold the nearest frame that is.",
                        counted(count, "frame"), runs.join(", "));
}

void applyCapture(Character& character, const Shared<Capture>& capture, float framesPerSecond) {
    TrackSetup& setup = character.track;
    std::optional<std::size_t> index = indexOfId(character.clips, setup.clip);
    if (!index) {
        const QString folder = QFileInfo(setup.cameras).dir().dirName();
        index = addClip(character, {("Tracked " + folder).simplified()});
        setup.clip = character.clips[*index].id;
    }
    Clip& clip = character.clips[*index];
    clip.capture = capture;
    clip.framesPerSecond = framesPerSecond;
    clip.seconds = float(std::max<std::size_t>(capture->frames.size() - 1, 1)) / framesPerSecond;
}

} // namespace furrow
