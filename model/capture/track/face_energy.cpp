#include "model/capture/track/face_energy.h"

#include <numeric>

namespace furrow {
namespace {

// The energy's weights, as precisions for each square millimetre.
constexpr float shapeWeight = 20;
constexpr float groundWeight = 0.002F;
/// How much more the ground holds what is stiff, or off the face.
constexpr float firmGround = 30;
/// An actor may go further than the scans did.
constexpr float mostMix = 1.5F;
/// In millimetres: what misses the head's motion by more counts for less.
constexpr float headTolerance = 0.3F;

/// Of the scans under a mix, in the head's space.
struct MixedShape {
    std::vector<QVector3D> positions;
    /// Blended as edges, so that no step shows where the weights change.
    std::vector<QVector3D> edges;
};

MixedShape mixedShape(const FaceModel& model, const ScanMix& mix) {
    MixedShape shape{model.rest};
    shape.edges.reserve(model.edges.size());
    for (const SkinEdge& edge : model.edges) {
        shape.edges.push_back(model.rest[edge.b] - model.rest[edge.a]);
    }
    for (std::size_t scan = 1; scan < model.scans.size(); ++scan) {
        if (mix[scan - 1] == PartValues{}) {
            continue;
        }
        const std::vector<float> weights = weightsOfScan(model, mix, int(scan));
        const auto offset = [&](std::size_t vertex) {
            return model.scans[scan].positions[vertex] - model.rest[vertex];
        };
        for (std::size_t vertex = 0; vertex < weights.size(); ++vertex) {
            shape.positions[vertex] += offset(vertex) * weights[vertex];
        }
        for (std::size_t index = 0; index < shape.edges.size(); ++index) {
            const auto [a, b, weight, isOnBorder] = model.edges[index];
            shape.edges[index] += (offset(b) - offset(a)) * ((weights[a] + weights[b]) / 2);
        }
    }
    return shape;
}

/// The least of wᵀ · normal · w − 2 · target · w, where the first three are free and the others
/// are weights: none negative, and mostMix at most together.
Eigen::VectorXf fitWeights(const Eigen::MatrixXf& normal, const Eigen::VectorXf& target) {
    const Eigen::Index count = target.size();
    Eigen::VectorXf w = Eigen::VectorXf::Zero(count);
    for (int sweep = 0; sweep < 100; ++sweep) {
        for (Eigen::Index index = 0; index < count; ++index) {
            const float room = mostMix - w.tail(count - 3).sum() + w[index];
            const float best =
                w[index] + (target[index] - normal.col(index).dot(w)) / normal(index, index);
            w[index] = index < 3 ? best : std::clamp(best, 0.0F, std::max(room, 0.0F));
            // Once the weights are used up, one can grow only at another's cost.
            for (Eigen::Index other = 3; other < index && room - w[index] < 1e-4F; ++other) {
                const float slope =
                    target[index] - target[other] - (normal.col(index) - normal.col(other)).dot(w);
                const float bend =
                    normal(index, index) + normal(other, other) - 2 * normal(index, other);
                const float step = std::clamp(slope / bend, -w[index], w[other]);
                w[index] += step;
                w[other] -= step;
            }
        }
    }
    return w.tail(count - 3);
}

/// In each part, the scans that best explain the pose, in the directions that were seen. The
/// part may shift a little too.
ScanMix fitMix(const FaceModel& model, const Sightings& sightings, const FacePose& pose) {
    const auto count = Eigen::Index(model.scans.size()) + 2;
    std::vector<Eigen::MatrixXf> normals(mixPartCount, Eigen::MatrixXf::Zero(count, count));
    std::vector<Eigen::VectorXf> targets(mixPartCount, Eigen::VectorXf::Zero(count));
    Eigen::Matrix3Xf basis(3, count);
    basis.leftCols<3>().setIdentity();
    Eigen::MatrixX3f weighted(count, 3);
    Eigen::MatrixXf normal(count, count);
    for (std::size_t vertex = 0; vertex < model.vertexCount(); ++vertex) {
        const Sighting& seen = sightings.each[vertex];
        if (seen.precision.trace() == 0 || model.faceness[vertex] == 0) {
            continue;
        }
        for (std::size_t scan = 1; scan < model.scans.size(); ++scan) {
            basis.col(Eigen::Index(scan) + 2) = toEigen(pose.worldFromHead.mapVector(
                model.scans[scan].positions[vertex] - model.rest[vertex]));
        }
        const QVector3D offset =
            pose.positions[vertex] - pose.worldFromHead.map(model.rest[vertex]);
        // No vertex counts for more than one, however sure it is.
        weighted.noalias() = basis.transpose() * (seen.precision / (seen.precision.trace() + 1));
        normal.noalias() = weighted.lazyProduct(basis);
        for (std::size_t part = 0; part < mixPartCount; ++part) {
            if (const float share = model.parts[vertex][part] * model.faceness[vertex]; share > 0) {
                normals[part] += share * normal;
                targets[part].noalias() += weighted * (share * toEigen(offset));
            }
        }
    }
    ScanMix mix(model.scans.size() - 1);
    for (std::size_t part = 0; part < mixPartCount; ++part) {
        const float seen = normals[part].topLeftCorner<3, 3>().trace() + 1;
        normals[part].diagonal().head<3>().array() += 0.1F * seen;
        normals[part].diagonal().tail(count - 3).array() += 0.02F * seen;
        const Eigen::VectorXf weights = fitWeights(normals[part], targets[part]);
        for (std::size_t scan = 0; scan < mix.size(); ++scan) {
            mix[scan][part] = weights[Eigen::Index(scan)];
        }
    }
    return mix;
}

} // namespace

FacePose poseOfScan(const FaceModel& model, int scan, const QMatrix4x4& worldFromHead) {
    FacePose pose{movedBy(worldFromHead, model.scans[scan].positions), worldFromHead,
                  ScanMix(model.scans.size() - 1)};
    if (scan > 0) {
        pose.mix[scan - 1].fill(1);
    }
    return pose;
}

std::vector<float> weightsOfScan(const FaceModel& model, const ScanMix& mix, int scan) {
    PartValues byPart{};
    for (std::size_t part = 0; part < mixPartCount; ++part) {
        float others = 0;
        for (const PartValues& weights : mix) {
            others += weights[part];
        }
        byPart[part] = scan > 0 ? mix[scan - 1][part] : saturate(1 - others);
    }
    std::vector<float> weights(model.vertexCount());
    std::ranges::transform(model.parts, weights.begin(), [&](const PartValues& shares) {
        return std::inner_product(shares.begin(), shares.end(), byPart.begin(), 0.0F);
    });
    return weights;
}

void addOwnShape(EdgeOffsets& offsets, const FaceModel& model, const FacePose& neighbour,
                 float share) {
    const MixedShape mixed = mixedShape(model, neighbour.mix);
    const std::vector<QVector3D> own =
        movedBy(neighbour.worldFromHead.inverted(), neighbour.positions);
    offsets.resize(model.edges.size());
    for (std::size_t index = 0; index < offsets.size(); ++index) {
        const SkinEdge& edge = model.edges[index];
        offsets[index] += (own[edge.b] - own[edge.a] - mixed.edges[index]) * share;
    }
}

FacePose solveFace(const FaceModel& model, const Sightings& sightings, const EdgeOffsets& offsets,
                   FacePose start) {

    FacePose pose = std::move(start);
    MixedShape mixed = mixedShape(model, pose.mix);
    const QMatrix4x4 head = fitHeadMotion(mixed.positions, model.stiffness, sightings,
                                          pose.worldFromHead, headTolerance);
    pose.positions = movedBy(head * pose.worldFromHead.inverted(), pose.positions);
    pose.worldFromHead = head;

    for (int round = 0; round < 2; ++round) {
        if (round > 0) {
            pose.mix = fitMix(model, sightings, pose);
            mixed = mixedShape(model, pose.mix);
        }
        Sightings held = sightings;
        held.moveTo(pose.positions);
        for (std::size_t vertex = 0; vertex < held.each.size(); ++vertex) {
            const float offFace = (1 - model.faceness[vertex]) * model.isTrackable[vertex];
            held.each[vertex].addPoint(head.map(mixed.positions[vertex]) - pose.positions[vertex],
                                       groundWeight *
                                           (1 + firmGround * (model.stiffness[vertex] + offFace)));
        }
        std::vector<QVector3D> wanted(model.edges.size());
        for (std::size_t index = 0; index < wanted.size(); ++index) {
            wanted[index] = head.mapVector(mixed.edges[index] +
                                           (offsets.empty() ? QVector3D() : offsets[index]));
        }
        pose.positions = relaxSkin(model.edges, std::move(wanted), shapeWeight, held);
    }
    return pose;
}

} // namespace furrow
