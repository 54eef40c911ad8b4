#include "model/project/format/track_json.h"

#include "model/character/json/click_json.h"
#include "model/character/stored/scan_set.h"
#include "model/project/format/file_link.h"

#include <QJsonArray>

namespace furrow {
namespace {

/// So that no file, and no buffer in saving, grows with the clip.
constexpr std::size_t framesInRun = 50;

struct FrameFacts {
    std::array<float, 16> worldFromHead; ///< row by row
    RegionValues confidence;
    float isTracked;
};
static_assert(sizeof(FrameFacts) == 29 * sizeof(float));

QJsonObject runToJson(std::span<const Shared<CapturedFrame>> frames, DataFolder& data) {
    std::vector<FrameFacts> facts;
    std::vector<QVector3D> offsets;
    std::vector<std::uint8_t> weights;
    for (const Shared<CapturedFrame>& frame : frames) {
        facts.push_back({{}, frame->confidence, float(frame->isTracked)});
        frame->worldFromHead.copyDataTo(facts.back().worldFromHead.data());
        offsets.insert(offsets.end(), frame->offsets.begin(), frame->offsets.end());
        for (const std::vector<std::uint8_t>& ofScan : frame->scanWeights) {
            weights.insert(weights.end(), ofScan.begin(), ofScan.end());
        }
    }
    return {{"frames", data.putArray<FrameFacts>(facts)},
            {"offsets", data.putArray<QVector3D>(offsets)},
            {"scan_weights", data.putArray<std::uint8_t>(weights)}};
}

void addRun(Capture& capture, const JsonValue& json, const DataFolder& data,
            qsizetype vertexCount) {
    const auto facts = data.array<FrameFacts>(json["frames"].text());
    const auto offsets = data.array<QVector3D>(json["offsets"].text());
    const auto weights = data.array<std::uint8_t>(json["scan_weights"].text());
    const qsizetype expressions = capture.scans.size() - 1;
    if (std::ssize(offsets) != std::ssize(facts) * vertexCount ||
        std::ssize(weights) != std::ssize(offsets) * expressions ||
        !std::ranges::all_of(offsets, isFinite)) {
        json.fail("whole frames of this mesh and these scans");
    }
    auto offset = offsets.begin();
    auto weight = weights.begin();
    for (const FrameFacts& fact : facts) {
        CapturedFrame frame{{offset, offset + vertexCount},
                            QMatrix4x4(fact.worldFromHead.data()),
                            {},
                            fact.confidence,
                            fact.isTracked != 0};
        offset += vertexCount;
        for (qsizetype scan = 0; scan < expressions; ++scan, weight += vertexCount) {
            frame.scanWeights.emplace_back(weight, weight + vertexCount);
        }
        capture.frames.emplace_back(std::move(frame));
    }
}

} // namespace

QJsonObject toJson(const TrackSetup& setup, const Character& character, const DataFolder& data) {
    QJsonObject json{{"clicks", toJson(std::span(setup.clicks))},
                     {"clip", character.nameOf(setup.clip)}};
    if (!setup.cameras.isEmpty()) {
        json["cameras"] = fileLinkTo(setup.cameras, data);
    }
    return json;
}

TrackSetup trackFromJson(const JsonValue& json, const DataFolder& data,
                         const Character& character) {
    return {json.has("cameras") ? linkedFile(json["cameras"], data) : QString(),
            clicksFromJson(json["clicks"], character.mesh().positions.size()),
            idOfName(character.clips, json["clip"].text())};
}

QJsonObject toJson(const Capture& capture, DataFolder& data) {
    QJsonArray runs;
    for (std::size_t first = 0; first < capture.frames.size(); first += framesInRun) {
        runs.append(
            runToJson(std::span(capture.frames)
                          .subspan(first, std::min(framesInRun, capture.frames.size() - first)),
                      data));
    }
    QJsonArray edges;
    for (const ScanEdge& edge : capture.edges) {
        edges.append(QJsonObject{{"scan", edge.scan}, {"frame", edge.frame}});
    }
    return {{"scans", QJsonArray::fromStringList(capture.scans)}, {"edges", edges}, {"runs", runs}};
}

Capture captureFromJson(const JsonValue& json, const DataFolder& data, std::size_t vertexCount) {
    Capture capture;
    for (const JsonValue& scan : json["scans"].items()) {
        capture.scans.append(scan.text());
    }
    if (capture.scans.isEmpty() || std::size_t(capture.scans.size()) > mostExpressionScans + 1) {
        json["scans"].fail("the names of the neutral scan and its expressions");
    }
    for (const JsonValue& run : json["runs"].items()) {
        addRun(capture, run, data, qsizetype(vertexCount));
    }
    if (capture.frames.empty()) {
        json["runs"].fail("at least one frame");
    }
    for (const JsonValue& edge : json["edges"].items()) {
        capture.edges.push_back({edge["scan"].integer(0, int(capture.scans.size()) - 1),
                                 edge["frame"].integer(0, int(capture.frames.size()) - 1)});
    }
    return capture;
}

} // namespace furrow
