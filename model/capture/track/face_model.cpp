#include "model/capture/track/face_model.h"

#include "model/anatomy/face/face_frame.h"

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

/// Down the middle, and then in pairs.
constexpr std::array<QVector2D, mixPartCount> partCentres{
    {{0, 50},    {0, 15},    {0, -30},  {0, -58},  {0, -82},   {0, -106}, {0, -140},
     {42, 50},   {-42, 50},  {32, 22},  {-32, 22}, {32, 3},    {-32, 3},  {32, -14},
     {-32, -14}, {64, -8},   {-64, -8}, {26, -42}, {-26, -42}, {56, -50}, {-56, -50},
     {25, -69},  {-25, -69}, {42, -98}, {-42, -98}}};

/// Neighbours blend over about `width` millimetres.
template <std::size_t Count>
std::array<float, Count> sharesAmong(const std::array<QVector2D, Count>& centres, QVector2D local,
                                     float width) {
    std::array<float, Count> shares{};
    std::ranges::transform(centres, shares.begin(),
                           [&](QVector2D centre) { return (local - centre).length(); });
    const float nearest = std::ranges::min(shares);
    float total = 0;
    for (float& share : shares) {
        share = square(smoothstep(width, 0, share - nearest));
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

void findTrackableSkin(FaceModel& model) {
    Neighbours neighbours(model.vertexCount());
    std::vector<bool> isOnBorder(model.vertexCount());
    for (const SkinEdge& edge : model.edges) {
        neighbours[edge.a].push_back(edge.b);
        neighbours[edge.b].push_back(edge.a);
        if (edge.isOnBorder) {
            isOnBorder[edge.a] = true;
            isOnBorder[edge.b] = true;
        }
    }
    const std::vector<NearestKnown> border = nearestAlongEdges(neighbours, model.rest, isOnBorder);
    for (std::size_t vertex = 0; vertex < model.vertexCount(); ++vertex) {
        const bool isScanned = model.scans.front().isSeen[vertex] > 0;
        model.isTrackable.push_back(
            float(!neighbours[vertex].empty() && (isScanned || border[vertex].distance > 4)));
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
    : rest(character.mesh().positions), triangles(character.skinTriangles()),
      edges(skinEdgesOf(rest, triangles)), scans(std::move(poses)) {
    findTrackableSkin(*this);

    const FaceFrame face(character);
    for (std::size_t vertex = 0; vertex < vertexCount(); ++vertex) {
        const QVector3D local = face.localOf(rest[vertex]);
        regions.push_back(sharesAmong(regionCentres, local.toVector2D(), 22));
        parts.push_back(sharesAmong(partCentres, local.toVector2D(), 20));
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
                            (1 - lidShareAt(local)) / (1 + square(motion / 1.5F)));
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
