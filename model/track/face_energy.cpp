#include "model/track/face_energy.h"

#include "model/track/knob.h"

#include <Eigen/Geometry>
#include <Eigen/LU>

#include <numeric>

namespace furrow {
namespace {

/// Of the scans under a mix, in the head's space.
struct MixedShape {
    std::vector<QVector3D> positions;
    /// Blended as edges, so that no step shows where the weights change.
    std::vector<QVector3D> edges;
};

MixedShape mixedShape(const FaceModel& model, const ScanMix& mix) {
    MixedShape shape{model.rest};
    shape.edges.reserve(model.edges.size());
    for (const FaceModel::Edge& edge : model.edges) {
        shape.edges.push_back(model.rest[edge.b] - model.rest[edge.a]);
    }
    for (std::size_t scan = 1; scan < model.scans.size(); ++scan) {
        if (mix[scan - 1] == RegionValues{}) {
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
            const auto [a, b, weight] = model.edges[index];
            shape.edges[index] += (offset(b) - offset(a)) * ((weights[a] + weights[b]) / 2);
        }
    }
    return shape;
}

/// The least of wᵀ · normal · w − 2 · target · w, where the first three are free and the others
/// are weights: none negative, and one at most together.
Eigen::VectorXf fitWeights(const Eigen::MatrixXf& normal, const Eigen::VectorXf& target) {
    const Eigen::Index count = target.size();
    Eigen::VectorXf w = Eigen::VectorXf::Zero(count);
    for (int sweep = 0; sweep < 100; ++sweep) {
        for (Eigen::Index index = 0; index < count; ++index) {
            const float room = KNOB("ROOM", 1) - w.tail(count - 3).sum() + w[index];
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

/// In each region, the scans that best explain the pose, in the directions that were seen. The
/// region may shift a little too.
ScanMix fitMix(const FaceModel& model, const Sightings& sightings, const FacePose& pose) {
    const auto count = Eigen::Index(model.scans.size()) + 2;
    std::vector<Eigen::MatrixXf> normals(trackRegionCount, Eigen::MatrixXf::Zero(count, count));
    std::vector<Eigen::VectorXf> targets(trackRegionCount, Eigen::VectorXf::Zero(count));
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
        for (std::size_t region = 0; region < trackRegionCount; ++region) {
            if (const float share = model.regions[vertex][region] * model.faceness[vertex];
                share > 0) {
                normals[region] += share * normal;
                targets[region].noalias() += weighted * (share * toEigen(offset));
            }
        }
    }
    ScanMix mix(model.scans.size() - 1);
    for (std::size_t region = 0; region < trackRegionCount; ++region) {
        const float seen = normals[region].topLeftCorner<3, 3>().trace() + 1;
        normals[region].diagonal().head<3>().array() += KNOB("SHIFT", 0.1) * seen;
        normals[region].diagonal().tail(count - 3).array() += KNOB("RIDGE", 0.02) * seen;
        const Eigen::VectorXf weights = fitWeights(normals[region], targets[region]);
        for (std::size_t scan = 0; scan < mix.size(); ++scan) {
            mix[scan][region] = weights[Eigen::Index(scan)];
        }
    }
    return mix;
}

/// Turns each wanted edge as the skin around it has turned, so that a lip may roll and take its
/// hidden side along (Sorkine and Alexa, "As-Rigid-As-Possible Surface Modeling").
void turnWithSkin(std::vector<QVector3D>& wanted, const FaceModel& model,
                  std::span<const QVector3D> positions) {
    std::vector<Eigen::Matrix3f> spreads(positions.size(), Eigen::Matrix3f::Zero());
    std::vector<Eigen::Vector3f> torques(positions.size(), Eigen::Vector3f::Zero());
    for (std::size_t index = 0; index < wanted.size(); ++index) {
        const auto [a, b, weight] = model.edges[index];
        const Eigen::Vector3f now = toEigen(positions[b] - positions[a]);
        const Eigen::Vector3f sum = toEigen(wanted[index]) + now;
        const Eigen::Matrix3f spread =
            weight * (sum.squaredNorm() * Eigen::Matrix3f::Identity() - sum * sum.transpose());
        const Eigen::Vector3f torque = weight * sum.cross(now - toEigen(wanted[index]));
        for (const Index end : {a, b}) {
            spreads[end] += spread;
            torques[end] += torque;
        }
    }
    for (int round = 0; round < int(KNOB("ASMOOTH", 1)); ++round) {
        auto s = spreads;
        auto t = torques;
        for (const auto& [a, b, weight] : model.edges) {
            s[a] += spreads[b];
            s[b] += spreads[a];
            t[a] += torques[b];
            t[b] += torques[a];
        }
        spreads = s;
        torques = t;
    }
    // A turn's Cayley vector is linear in the edges.
    std::vector<QVector3D> turns(positions.size());
    for (std::size_t vertex = 0; vertex < turns.size(); ++vertex) {
        spreads[vertex].diagonal().array() += 1e-3F * spreads[vertex].trace() + 1e-6F;
        turns[vertex] = toQt(spreads[vertex].inverse() * torques[vertex]) * KNOB("ARAP", 0.9) *
                        (KNOB("AALL", 1) > 0 ? 1 : 1 - model.scans[0].isSeen[vertex] * 0.5F);
    }
    for (std::size_t index = 0; index < wanted.size(); ++index) {
        const QVector3D turn = (turns[model.edges[index].a] + turns[model.edges[index].b]) / 2;
        const QVector3D swing = cross(turn, wanted[index]);
        wanted[index] += (swing + cross(turn, swing)) * (2 / (1 + turn.lengthSquared()));
    }
}

/// Solves (blocks + the edges' Laplacian) · x = target by conjugate gradients, from zero. The
/// matrix is never built, since all but its diagonal blocks are one number.
Eigen::Matrix3Xf solveOverEdges(const FaceModel& model, float edgeWeight,
                                std::vector<Eigen::Matrix3f> blocks, Eigen::Matrix3Xf residual) {
    for (const FaceModel::Edge& edge : model.edges) {
        blocks[edge.a].diagonal().array() += edgeWeight * edge.weight;
        blocks[edge.b].diagonal().array() += edgeWeight * edge.weight;
    }
    std::vector<Eigen::Matrix3f> inverses(blocks.size());
    std::ranges::transform(blocks, inverses.begin(),
                           [](const Eigen::Matrix3f& block) { return block.inverse().eval(); });
    const auto multiply = [](const std::vector<Eigen::Matrix3f>& diagonal,
                             const Eigen::Matrix3Xf& x, Eigen::Matrix3Xf& product) {
        for (Eigen::Index vertex = 0; vertex < x.cols(); ++vertex) {
            product.col(vertex).noalias() = diagonal[vertex] * x.col(vertex);
        }
    };
    const auto inner = [](const Eigen::Matrix3Xf& a, const Eigen::Matrix3Xf& b) {
        return a.reshaped().dot(b.reshaped());
    };
    Eigen::Matrix3Xf x = Eigen::Matrix3Xf::Zero(3, residual.cols());
    Eigen::Matrix3Xf product = x;
    multiply(inverses, residual, product);
    Eigen::Matrix3Xf direction = product;
    float error = inner(residual, product);
    const float enough = 1e-6F * edgeWeight * float(x.cols()) * KNOB("CGTOL", 0.1);
    for (int step = 0; step < 300 && error > enough; ++step) {
        multiply(blocks, direction, product);
        for (const auto& [a, b, weight] : model.edges) {
            product.col(a) -= edgeWeight * weight * direction.col(b);
            product.col(b) -= edgeWeight * weight * direction.col(a);
        }
        const float length = error / inner(direction, product);
        x += length * direction;
        residual -= length * product;
        multiply(inverses, residual, product);
        const float before = std::exchange(error, inner(residual, product));
        direction = product + (error / before) * direction;
    }
    return x;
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
    RegionValues byRegion{};
    for (std::size_t region = 0; region < trackRegionCount; ++region) {
        float others = 0;
        for (const RegionValues& weights : mix) {
            others += weights[region];
        }
        byRegion[region] = scan > 0 ? mix[scan - 1][region] : saturate(1 - others);
    }
    std::vector<float> weights(model.vertexCount());
    std::ranges::transform(model.regions, weights.begin(), [&](const RegionValues& shares) {
        return std::inner_product(shares.begin(), shares.end(), byRegion.begin(), 0.0F);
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
        const FaceModel::Edge& edge = model.edges[index];
        offsets[index] += (own[edge.b] - own[edge.a] - mixed.edges[index]) * share;
    }
}

FacePose solveFace(const FaceModel& model, const Sightings& sightings, const EdgeOffsets& offsets,
                   FacePose start) {
    const float edgeWeight = KNOB("EDGE", 10);
    const float groundWeight = KNOB("GROUND", 0.002);
    FacePose pose = std::move(start);
    MixedShape mixed = mixedShape(model, pose.mix);
    const QMatrix4x4 head = fitHeadMotion(mixed.positions, model.stiffness, sightings,
                                          pose.worldFromHead, KNOB("HEADTOL", 0.3));
    pose.positions = movedBy(head * pose.worldFromHead.inverted(), pose.positions);
    pose.worldFromHead = head;

    for (int round = 0; round < 2; ++round) {
        if (round > 0) {
            pose.mix = fitMix(model, sightings, pose);
            mixed = mixedShape(model, pose.mix);
        }
        std::vector<Eigen::Matrix3f> blocks(model.vertexCount());
        Eigen::Matrix3Xf pulls(3, blocks.size());
        for (std::size_t vertex = 0; vertex < blocks.size(); ++vertex) {
            const QVector3D at = pose.positions[vertex];
            const Sighting seen = sightings.each[vertex].from(at - sightings.origins[vertex]);
            const float ground = groundWeight * (1 + KNOB("GSTIFF", 30) * model.stiffness[vertex] +
                                                 KNOB("GBACK", 30) * (1 - model.faceness[vertex]) *
                                                     model.isTrackable[vertex]);
            blocks[vertex] = seen.precision + ground * Eigen::Matrix3f::Identity();
            pulls.col(Eigen::Index(vertex)) =
                seen.pull + ground * toEigen(head.map(mixed.positions[vertex]) - at);
        }
        std::vector<QVector3D> wanted(model.edges.size());
        for (std::size_t index = 0; index < wanted.size(); ++index) {
            wanted[index] = head.mapVector(mixed.edges[index] +
                                           (offsets.empty() ? QVector3D() : offsets[index]));
        }
        if (KNOB("ARAP", 0.9) > 0) {
            turnWithSkin(wanted, model, pose.positions);
        }
        for (std::size_t index = 0; index < model.edges.size(); ++index) {
            const auto [a, b, weight] = model.edges[index];
            const Eigen::Vector3f pull =
                edgeWeight * weight *
                toEigen(wanted[index] - (pose.positions[b] - pose.positions[a]));
            pulls.col(b) += pull;
            pulls.col(a) -= pull;
        }
        const Eigen::Matrix3Xf steps =
            solveOverEdges(model, edgeWeight, std::move(blocks), std::move(pulls));
        for (std::size_t vertex = 0; vertex < model.vertexCount(); ++vertex) {
            pose.positions[vertex] += toQt(steps.col(Eigen::Index(vertex)));
        }
    }
    return pose;
}

} // namespace furrow
