#include "model/base/mesh/membrane.h"

#include <Eigen/SparseCholesky>

#include <queue>

namespace furrow {

Neighbours neighboursIn(const Mesh& mesh, const std::vector<bool>& takes) {
    Neighbours neighbours(mesh.positions.size());
    for (const Polygon& polygon : mesh.polygons) {
        const std::span<const Corner> ring = mesh.cornersOf(polygon);
        for (std::size_t corner = 0; takes[polygon.part] && corner < ring.size(); ++corner) {
            const Index a = ring[corner].vertex;
            const Index b = ring[(corner + 1) % ring.size()].vertex;
            if (a != b && std::ranges::count(neighbours[a], b) == 0) {
                neighbours[a].push_back(b);
                neighbours[b].push_back(a);
            }
        }
    }
    return neighbours;
}

std::vector<NearestKnown> nearestAlongEdges(const Neighbours& neighbours,
                                            std::span<const QVector3D> positions,
                                            const std::vector<bool>& known) {
    using Reached = std::tuple<float, Index, Index>; // how far, which vertex, and from which
    std::priority_queue<Reached, std::vector<Reached>, std::greater<>> queue;
    for (Index vertex = 0; vertex < known.size(); ++vertex) {
        if (known[vertex]) {
            queue.emplace(0, vertex, vertex);
        }
    }
    std::vector<NearestKnown> nearest(known.size());
    while (!queue.empty()) {
        const auto [distance, vertex, start] = queue.top();
        queue.pop();
        if (distance < nearest[vertex].distance) {
            nearest[vertex] = {start, distance};
            for (const Index next : neighbours[vertex]) {
                queue.emplace(distance + length(positions[next] - positions[vertex]), next, start);
            }
        }
    }
    return nearest;
}

std::vector<float> averagedAlongEdges(const Neighbours& neighbours, std::vector<float> values,
                                      int rounds) {
    for (int round = 0; round < rounds; ++round) {
        const std::vector<float> before = values;
        for (std::size_t vertex = 0; vertex < values.size(); ++vertex) {
            for (const Index next : neighbours[vertex]) {
                values[vertex] += before[next];
            }
            values[vertex] /= float(neighbours[vertex].size() + 1);
        }
    }
    return values;
}

void fillOverMesh(const Neighbours& neighbours, std::span<const QVector3D> positions,
                  const std::vector<bool>& known, float loyalty, std::vector<QVector3D>& values) {
    constexpr float shortest = 0.05F; // millimetres
    const auto count = std::ssize(values);
    const auto exact = [&](Index vertex) {
        return Eigen::RowVector3d(values[vertex].x(), values[vertex].y(), values[vertex].z());
    };
    std::vector<Eigen::Triplet<double>> entries;
    Eigen::MatrixX3d pulls(count, 3);
    for (Index vertex = 0; vertex < count; ++vertex) {
        // A known vertex keeps its row to itself, and the least loyalty holds loose pieces.
        double sum = known[vertex] ? 1 : std::max(double(loyalty), 1e-8);
        pulls.row(vertex) = sum * exact(vertex);
        for (const Index next :
             known[vertex] ? std::span<const Index>() : std::span(neighbours[vertex])) {
            const double weight = 1 / (length(positions[next] - positions[vertex]) + shortest);
            sum += weight;
            if (known[next]) {
                pulls.row(vertex) += weight * exact(next);
            } else {
                entries.emplace_back(vertex, next, -weight);
            }
        }
        entries.emplace_back(vertex, vertex, sum);
    }
    Eigen::SparseMatrix<double> system(count, count);
    system.setFromTriplets(entries.begin(), entries.end());
    const Eigen::MatrixX3f solved =
        Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>>(system).solve(pulls).cast<float>();
    for (Index vertex = 0; vertex < count; ++vertex) {
        values[vertex] = {solved(vertex, 0), solved(vertex, 1), solved(vertex, 2)};
    }
}

} // namespace furrow
