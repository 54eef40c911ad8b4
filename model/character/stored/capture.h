// A performance that was tracked from video: every vertex in every frame.
#pragma once

#include "model/base/core/shared.h"
#include "model/base/core/vectors.h"

#include <QMatrix4x4>
#include <QStringList>

#include <array>
#include <vector>

namespace furrow {

inline constexpr std::size_t trackRegionCount = 12;
using RegionValues = std::array<float, trackRegionCount>;

/// Left and right are the character's.
inline constexpr std::array<const char*, trackRegionCount> trackRegionNames{
    "Left forehead", "Mid forehead", "Right forehead", "Left eye",    "Right eye", "Nose",
    "Left cheek",    "Right cheek",  "Left mouth",     "Right mouth", "Left jaw",  "Right jaw"};

/// A scan that was matched to a frame. Scan 0 is the neutral one.
struct ScanEdge {
    int scan = 0;
    int frame = 0;

    auto operator<=>(const ScanEdge&) const = default;
};

struct CapturedFrame {
    std::vector<QVector3D> offsets; ///< from the mesh at rest, without the head's motion
    QMatrix4x4 worldFromHead;
    /// For each scan but the neutral one and each vertex, in 255ths. Neutral has the rest.
    std::vector<std::vector<std::uint8_t>> scanWeights;
    RegionValues confidence{};
    bool isTracked = true; ///< else it holds the nearest frame that is

    bool operator==(const CapturedFrame&) const = default;
};

struct Capture {
    std::vector<Shared<CapturedFrame>> frames; ///< at least one
    QStringList scans;                         ///< their names, the neutral one first
    std::vector<ScanEdge> edges;

    bool operator==(const Capture&) const = default;
};

/// A moment of a capture, or of none.
struct CapturedMoment {
    Shared<Capture> capture;
    float frame = 0; ///< may lie between two

    /// These need a capture.
    const CapturedFrame& nearest() const;
    void addOffsets(std::vector<QVector3D>& positions) const;
    /// Adds `amount` of a scan's weight at each vertex. An unknown scan has none.
    void addScanWeights(const QString& scan, float amount, std::vector<float>& values) const;

    bool operator==(const CapturedMoment&) const = default;
};

/// With all its lengths multiplied.
Capture scaledCapture(Capture capture, float factor);

} // namespace furrow
