#include "model/capture/track/skin_edges.h"

#include <Eigen/Geometry>
#include <Eigen/LU>

#include <map>

namespace furrow {
namespace {

/// Turns each wanted edge as the skin around it has turned, so that a lip may roll and take its
/// hidden side along (Sorkine and Alexa, "As-Rigid-As-Possible Surface Modeling").
void turnWithSkin(std::vector<QVector3D>& wanted, std::span<const SkinEdge> edges,
                  std::span<const QVector3D> positions) {
    std::vector<Eigen::Matrix3f> spreads(positions.size(), Eigen::Matrix3f::Zero());
    std::vector<Eigen::Vector3f> torques(positions.size(), Eigen::Vector3f::Zero());
    for (std::size_t index = 0; index < wanted.size(); ++index) {
        const auto [a, b, weight, isOnBorder] = edges[index];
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
    // Each vertex takes in its neighbours' edges too, which steadies the turn.
    const std::vector<Eigen::Matrix3f> ownSpreads = spreads;
    const std::vector<Eigen::Vector3f> ownTorques = torques;
    for (const auto& [a, b, weight, isOnBorder] : edges) {
        spreads[a] += ownSpreads[b];
        spreads[b] += ownSpreads[a];
        torques[a] += ownTorques[b];
        torques[b] += ownTorques[a];
    }
    // Less than the whole turn is taken, so that skin which nothing sees goes back to its shape.
    constexpr float followed = 0.9F;
    // A turn's Cayley vector is linear in the edges.
    std::vector<QVector3D> rotations(positions.size());
    for (std::size_t vertex = 0; vertex < rotations.size(); ++vertex) {
        spreads[vertex].diagonal().array() += 1e-3F * spreads[vertex].trace() + 1e-6F;
        rotations[vertex] = toQt(spreads[vertex].inverse() * torques[vertex]) * followed;
    }
    for (std::size_t index = 0; index < wanted.size(); ++index) {
        const QVector3D rotation = (rotations[edges[index].a] + rotations[edges[index].b]) / 2;
        const QVector3D swing = cross(rotation, wanted[index]);
        wanted[index] += (swing + cross(rotation, swing)) * (2 / (1 + rotation.lengthSquared()));
    }
}

/// Solves (blocks + the edges' Laplacian) · x = target by conjugate gradients, from zero. The
/// matrix is never built, since all but its diagonal blocks are one number.
Eigen::Matrix3Xf solveOverEdges(std::span<const SkinEdge> edges, float edgeWeight,
                                std::vector<Eigen::Matrix3f> blocks, Eigen::Matrix3Xf residual) {
    for (const SkinEdge& edge : edges) {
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
    const float enough = 1e-7F * edgeWeight * float(x.cols());
    for (int step = 0; step < 300 && error > enough; ++step) {
        multiply(blocks, direction, product);
        for (const auto& [a, b, weight, isOnBorder] : edges) {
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

std::vector<SkinEdge> skinEdgesOf(std::span<const QVector3D> rest,
                                  std::span<const Triangle> triangles) {
    std::map<std::pair<Index, Index>, int> counts;
    for (const Triangle& triangle : triangles) {
        for (std::size_t side = 0; side < 3; ++side) {
            ++counts[std::minmax(triangle[side], triangle[(side + 1) % 3])];
        }
    }
    std::vector<SkinEdge> edges;
    edges.reserve(counts.size());
    for (const auto& [ends, count] : counts) {
        const auto [a, b] = ends;
        edges.push_back({a, b, 2 / std::clamp(length(rest[a] - rest[b]), 0.5F, 8.0F), count == 1});
    }
    return edges;
}

std::vector<QVector3D> relaxSkin(std::span<const SkinEdge> edges, std::vector<QVector3D> wanted,
                                 float edgeWeight, const Sightings& sightings) {
    std::vector<QVector3D> positions = sightings.origins;
    turnWithSkin(wanted, edges, positions);
    std::vector<Eigen::Matrix3f> blocks(positions.size());
    Eigen::Matrix3Xf pulls(3, blocks.size());
    for (std::size_t vertex = 0; vertex < blocks.size(); ++vertex) {
        blocks[vertex] = sightings.each[vertex].precision;
        pulls.col(Eigen::Index(vertex)) = sightings.each[vertex].pull;
    }
    for (std::size_t index = 0; index < edges.size(); ++index) {
        const SkinEdge& edge = edges[index];
        const Eigen::Vector3f pull =
            edgeWeight * edge.weight *
            toEigen(wanted[index] - (positions[edge.b] - positions[edge.a]));
        pulls.col(edge.b) += pull;
        pulls.col(edge.a) -= pull;
    }
    const Eigen::Matrix3Xf steps =
        solveOverEdges(edges, edgeWeight, std::move(blocks), std::move(pulls));
    for (std::size_t vertex = 0; vertex < positions.size(); ++vertex) {
        positions[vertex] += toQt(steps.col(Eigen::Index(vertex)));
    }
    return positions;
}

} // namespace furrow
