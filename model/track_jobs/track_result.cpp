#include "model/track_jobs/track_result.h"

#include "model/core/names.h"
#include "model/core/phrase.h"
#include "model/files/json.h"
#include "model/handover/followers.h"
#include "model/track/frame_solver.h"

#include <QDir>
#include <QFileInfo>
#include <QJsonArray>
#include <QJsonDocument>
#include <QtEndian>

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
    std::optional<std::size_t> index = indexOfName(character.clips, setup.clip);
    if (!index) {
        const QString folder = QFileInfo(setup.cameras).dir().dirName();
        setup.clip = uniqueName(("Tracked " + folder).simplified(), namesOf(character.clips));
        index = character.clips.size();
        character.clips.push_back({setup.clip});
    }
    Clip& clip = character.clips[*index];
    clip.capture = capture;
    clip.framesPerSecond = framesPerSecond;
    clip.seconds = float(std::max<std::size_t>(capture->frames.size() - 1, 1)) / framesPerSecond;
}

QByteArray encodePc2(const Character& character, const Capture& capture, CaptureSpace space) {
    const std::vector<QVector3D>& rest = character.mesh().positions;
    QByteArray bytes("POINTCACHE2", 12);
    bytes.reserve(32 + qsizetype(12 * rest.size() * capture.frames.size()));
    const auto append = [&](auto value) {
        const auto stored = qToLittleEndian(value);
        bytes.append(reinterpret_cast<const char*>(&stored), sizeof stored);
    };
    // The version, the vertices, the first frame, the frames a sample and the samples.
    append(qint32(1));
    append(qint32(rest.size()));
    append(0.0F);
    append(1.0F);
    append(qint32(capture.frames.size()));
    for (const Shared<CapturedFrame>& frame : capture.frames) {
        const QMatrix4x4 motion =
            space == CaptureSpace::World ? frame->worldFromHead : QMatrix4x4();
        for (std::size_t vertex = 0; vertex < rest.size(); ++vertex) {
            const QVector3D at =
                motion.map(rest[vertex] + frame->offsets[vertex]) / character.millimetresPerUnit;
            append(at.x());
            append(at.y());
            append(at.z());
        }
    }
    return bytes;
}

QByteArray encodeTrackReport(const Character& character, const Capture& capture,
                             float framesPerSecond) {
    const auto rounded = [](float value) { return std::round(value * 1000.0) / 1000; };
    QJsonArray frames;
    for (const Shared<CapturedFrame>& frame : capture.frames) {
        QJsonArray head;
        for (int row = 0; row < 3; ++row) {
            QJsonArray numbers = toJson(frame->worldFromHead.row(row).toVector3D());
            head.append(
                numbers << toJson(frame->worldFromHead(row, 3) / character.millimetresPerUnit));
        }
        QJsonArray confidence;
        for (const float value : frame->confidence) {
            confidence.append(rounded(value));
        }
        frames.append(
            QJsonObject{{"tracked", frame->isTracked}, {"head", head}, {"confidence", confidence}});
    }
    QJsonArray edges;
    for (const ScanEdge& edge : capture.edges) {
        edges.append(QJsonObject{{"scan", capture.scans[edge.scan]}, {"frame", edge.frame}});
    }
    return QJsonDocument(
               QJsonObject{{"frames_per_second", toJson(framesPerSecond)},
                           {"scans", QJsonArray::fromStringList(capture.scans)},
                           {"regions", QJsonArray::fromStringList(
                                           {trackRegionNames.begin(), trackRegionNames.end()})},
                           {"edges", edges},
                           {"frames", frames}})
        .toJson();
}

QByteArray encodeScanWeights(const Capture& capture) {
    QByteArray bytes;
    for (const Shared<CapturedFrame>& frame : capture.frames) {
        for (const std::vector<std::uint8_t>& weights : frame->scanWeights) {
            bytes.append(reinterpret_cast<const char*>(weights.data()), std::ssize(weights));
        }
    }
    return bytes;
}

} // namespace furrow
