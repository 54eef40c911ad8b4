#include "model/track/face_model.h"

#include "model/generate/face_frame.h"
#include "model/mesh/surface_point.h"
#include "model/track/knob.h"

namespace furrow {
namespace {

/// In the order of trackRegionNames, and in FaceFrame's millimetres.
constexpr std::array<QVector2D, trackRegionCount> regionCentres{{{40, 38},
                                                                 {0, 32},
                                                                 {-40, 38},
                                                                 {32, 0},
                                                                 {-32, 0},
                                                                 {0, -28},
                                                                 {48, -38},
                                                                 {-48, -38},
                                                                 {17, -68},
                                                                 {-17, -68},
                                                                 {30, -102},
                                                                 {-30, -102}}};

RegionValues regionSharesAt(QVector2D local) {
    RegionValues shares{};
    std::ranges::transform(regionCentres, shares.begin(),
                           [&](QVector2D centre) { return (local - centre).length(); });
    const float nearest = std::ranges::min(shares);
    float total = 0;
    for (float& share : shares) {
        share = square(smoothstep(22, 0, share - nearest));
        total += share;
    }
    for (float& share : shares) {
        share /= total;
    }
    return shares;
}

/// 1 on the lids, and 0 beyond the eye's socket.
float lidShareAt(QVector3D local) {
    return smoothstep(22, 14, std::hypot(std::abs(local.x()) - 32, local.y()));
}

/// How often each edge is a triangle's side.
std::map<std::pair<Index, Index>, int> sideCounts(std::span<const Triangle> triangles) {
    std::map<std::pair<Index, Index>, int> counts;
    for (const Triangle& triangle : triangles) {
        for (std::size_t side = 0; side < 3; ++side) {
            ++counts[std::minmax(triangle[side], triangle[(side + 1) % 3])];
        }
    }
    return counts;
}

void connectSkin(FaceModel& model) {
    Neighbours neighbours(model.vertexCount());
    std::vector<bool> isOnBorder(model.vertexCount());
    for (const auto& [ends, count] : sideCounts(model.triangles)) {
        const auto [a, b] = ends;
        const float span =
            std::clamp(length(model.rest[a] - model.rest[b]), KNOB("SPANMIN", 0.5), 8.0F);
        model.edges.push_back({a, b, 2 / span});
        neighbours[a].push_back(b);
        neighbours[b].push_back(a);
        if (count == 1) {
            isOnBorder[a] = true;
            isOnBorder[b] = true;
        }
    }
    const std::vector<NearestKnown> border = nearestAlongEdges(neighbours, model.rest, isOnBorder);
    for (std::size_t vertex = 0; vertex < model.vertexCount(); ++vertex) {
        const bool isScanned = model.scans.front().isSeen[vertex] > 0;
        model.isTrackable.push_back(
            float(!neighbours[vertex].empty() &&
                  (isScanned || border[vertex].distance > KNOB("BORDER", 4))));
    }
}

/// A lid that shuts comes down by about a centimetre.
std::optional<int> scanWithClosedEyes(const FaceModel& model, const FaceFrame& face) {
    std::optional<int> found;
    float most = 4 * face.scale();
    for (std::size_t vertex = 0; vertex < model.vertexCount(); ++vertex) {
        const QVector3D local = face.localOf(model.rest[vertex]);
        if (std::hypot(std::abs(local.x()) - 32, local.y()) > 10 || model.faceness[vertex] == 0) {
            continue;
        }
        for (std::size_t scan = 1; scan < model.scans.size(); ++scan) {
            if (const float drop = (model.rest[vertex] - model.scans[scan].positions[vertex]).y();
                drop > most) {
                most = drop;
                found = int(scan);
            }
        }
    }
    return found;
}

} // namespace

FaceModel::FaceModel(const Character& character, std::vector<StaticPose> poses)
    : rest(character.mesh().positions), scans(std::move(poses)) {
    for (const Patch& patch : character.skinPatches()) {
        for (Index index = 0; index < patch.triangleCount; ++index) {
            triangles.push_back(sourcesOf(*character.surface, patch.firstTriangle + index));
        }
    }
    connectSkin(*this);

    const FaceFrame face(character);
    for (std::size_t vertex = 0; vertex < vertexCount(); ++vertex) {
        const QVector3D local = face.localOf(rest[vertex]);
        regions.push_back(regionSharesAt(local.toVector2D()));
        faceness.push_back(isTrackable[vertex] * smoothstep(-70, -35, local.z()) *
                           smoothstep(-150, -125, local.y()) * smoothstep(90, 65, local.y()));
        float motion = 0;
        for (const StaticPose& scan : scans) {
            motion = std::max(motion, length(scan.positions[vertex] - rest[vertex]));
            if (faceness.back() > 0 && vertex % 8 == 0) {
                facePoints.push_back(scan.positions[vertex]);
            }
        }
        stiffness.push_back(isTrackable[vertex] * smoothstep(-50, -25, local.y()) *
                            (1 - lidShareAt(local)) / (1 + square(motion / KNOB("STIFF", 1.5))));
    }
    if (facePoints.empty()) {
        facePoints = rest;
    }
    closedEyes = scanWithClosedEyes(*this, face);
}

RegionValues regionMeans(const FaceModel& model, std::span<const float> values,
                         std::span<const float> weights) {
    RegionValues sums{};
    RegionValues totals{};
    for (std::size_t vertex = 0; vertex < values.size(); ++vertex) {
        for (std::size_t region = 0; region < trackRegionCount; ++region) {
            const float share = model.regions[vertex][region] * model.faceness[vertex];
            sums[region] += share * weights[vertex] * values[vertex];
            totals[region] += share * (weights[vertex] + 0.01F);
        }
    }
    std::ranges::transform(sums, totals, sums.begin(),
                           [](float sum, float total) { return total > 0 ? sum / total : 0; });
    return sums;
}

} // namespace furrow
