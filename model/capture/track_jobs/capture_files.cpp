#include "model/capture/track_jobs/capture_files.h"

#include "model/base/files/json.h"
#include "model/base/files/little_endian.h"

#include <QJsonArray>
#include <QJsonDocument>

namespace furrow {
namespace {

enum class CaptureSpace { World, Head };

QByteArray encodePc2(const Character& character, const Capture& capture, CaptureSpace space) {
    const std::vector<QVector3D>& rest = character.mesh().positions;
    QByteArray bytes("POINTCACHE2", 12);
    bytes.reserve(32 + qsizetype(12 * rest.size() * capture.frames.size()));
    const auto append = [&](auto value) { appendLittle(bytes, value); };
    // The version, the vertices, the first frame, the frames a sample and the samples.
    append(qint32(1));
    append(qint32(rest.size()));
    append(0.0F);
    append(1.0F);
    append(qint32(capture.frames.size()));
    for (const Shared<CapturedFrame>& frame : capture.frames) {
        for (std::size_t vertex = 0; vertex < rest.size(); ++vertex) {
            const QVector3D onHead = rest[vertex] + frame->offsets[vertex];
            const QVector3D at = space == CaptureSpace::World ? frame->worldFromHead.map(onHead) /
                                                                    character.millimetresPerUnit
                                                              : character.asInFile(onHead);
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
            QJsonArray numbers =
                toJson(inFileAxes(frame->worldFromHead.row(row).toVector3D(), character.fileUp));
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

} // namespace

void stageCapture(StagingFolder& folder, const Character& character, const Capture& capture,
                  float framesPerSecond) {
    folder.write("world.pc2", encodePc2(character, capture, CaptureSpace::World));
    folder.write("head.pc2", encodePc2(character, capture, CaptureSpace::Head));
    folder.write("scan_weights.bin", encodeScanWeights(capture));
    folder.write("track.json", encodeTrackReport(character, capture, framesPerSecond));
}

} // namespace furrow
