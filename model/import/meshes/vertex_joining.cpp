#include "model/import/meshes/vertex_joining.h"

#include <bit>
#include <map>
#include <numeric>
#include <unordered_map>

namespace furrow {
namespace {

/// SplitMix64's finaliser over each number in turn. With 64 bits, a false match among a million
/// vertices has odds of one in thirty million.
std::uint64_t fingerprint(std::uint64_t seed, QVector3D v) {
    for (const float number : {v.x(), v.y(), v.z()}) {
        seed += 0x9e3779b97f4a7c15U + std::bit_cast<std::uint32_t>(number + 0.0F); // -0 is 0
        seed = (seed ^ (seed >> 30U)) * 0xbf58476d1ce4e5b9U;
        seed = (seed ^ (seed >> 27U)) * 0x94d049bb133111ebU;
        seed ^= seed >> 31U;
    }
    return seed;
}

std::vector<std::uint64_t> fingerprintsOf(const Mesh& split, const std::vector<Shape>& shapes) {
    std::vector<std::uint64_t> prints(split.positions.size());
    for (std::size_t vertex = 0; vertex < prints.size(); ++vertex) {
        prints[vertex] = fingerprint(0, split.positions[vertex]);
    }
    // Sums, so that the order of shapes and bones does not matter.
    for (std::size_t shape = 0; shape < shapes.size(); ++shape) {
        const std::uint64_t seed = fingerprint(1, {float(shape), 0, 0});
        for (const VertexOffset& moved : *shapes[shape].offsets) {
            prints[moved.vertex] += fingerprint(seed, moved.offset);
        }
    }
    for (const Influence& influence : split.influences) {
        prints[influence.vertex] +=
            fingerprint(2, {float(influence.bone), std::round(influence.weight * 1e4F), 0});
    }

    return prints;
}

} // namespace

void weld(Mesh& mesh, std::vector<Shape>& shapes, std::span<const QVector3D> normals) {
    const std::vector<std::uint64_t> prints = fingerprintsOf(mesh, shapes);
    std::vector<QVector3D> positions;
    std::vector<Index> joined; // for each split vertex
    std::vector<bool> isFirst;
    std::unordered_map<std::uint64_t, Index> firstWith;
    for (Index vertex = 0; vertex < prints.size(); ++vertex) {
        Index first = firstWith.try_emplace(prints[vertex], vertex).first->second;
        if (dot(unit(normals[first]), unit(normals[vertex])) < -0.3F) {
            first = firstWith.try_emplace(~prints[vertex], vertex).first->second;
        }
        isFirst.push_back(first == vertex);
        joined.push_back(first == vertex ? Index(positions.size()) : joined[first]);
        if (first == vertex) {
            positions.push_back(mesh.positions[vertex]);
        }
    }
    const auto renumbered = [&](auto entries) {
        std::erase_if(entries, [&](const auto& entry) { return !isFirst[entry.vertex]; });
        for (auto& entry : entries) {
            entry.vertex = joined[entry.vertex];
        }
        return entries;
    };
    mesh.positions = std::move(positions);
    mesh.influences = renumbered(std::move(mesh.influences));
    for (Corner& corner : mesh.corners) {
        corner.vertex = joined[corner.vertex];
    }
    for (Shape& shape : shapes) {
        shape.offsets = Shared(renumbered(*shape.offsets));
    }
}

} // namespace furrow
