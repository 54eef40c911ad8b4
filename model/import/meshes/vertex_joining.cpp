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

std::uint64_t fingerprint(const Mesh& mesh, const Polygon& polygon) {
    std::uint64_t print = polygon.cornerCount;
    for (const Corner& corner : mesh.cornersOf(polygon)) {
        print = fingerprint(print, mesh.positions[corner.vertex]);
    }
    return print;
}

} // namespace

std::optional<JoinedVertices> joinAs(const Mesh& split, const Mesh& original) {
    if (split.polygons.size() != original.polygons.size()) {
        return std::nullopt;
    }
    std::multimap<std::uint64_t, Index> unclaimed;
    for (Index polygon = 0; polygon < split.polygons.size(); ++polygon) {
        unclaimed.emplace(fingerprint(split, split.polygons[polygon]), polygon);
    }
    constexpr Index unused = std::numeric_limits<Index>::max();
    JoinedVertices joined{original.positions, std::vector(split.positions.size(), unused)};
    for (const Polygon& polygon : original.polygons) {
        const auto [found, end] = unclaimed.equal_range(fingerprint(original, polygon));
        if (found == end || split.polygons[found->second].cornerCount != polygon.cornerCount) {
            return std::nullopt;
        }
        const std::span ring = split.cornersOf(split.polygons[found->second]);
        for (std::size_t i = 0; i < ring.size(); ++i) {
            joined.vertexOf[ring[i].vertex] = original.cornersOf(polygon)[i].vertex;
        }
        joined.polygonOrder.push_back(found->second);
        unclaimed.erase(found);
    }
    if (std::ranges::count(joined.vertexOf, unused) > 0) {
        return std::nullopt;
    }
    return joined;
}

JoinedVertices weld(const Mesh& split, const std::vector<Shape>& shapes,
                    std::span<const QVector3D> normals) {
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

    JoinedVertices joined;
    std::unordered_map<std::uint64_t, Index> firstWith;
    for (Index vertex = 0; vertex < prints.size(); ++vertex) {
        Index first = firstWith.try_emplace(prints[vertex], vertex).first->second;
        if (dot(unit(normals[first]), unit(normals[vertex])) < -0.3F) {
            first = firstWith.try_emplace(~prints[vertex], vertex).first->second;
        }
        joined.vertexOf.push_back(first == vertex ? Index(joined.positions.size())
                                                  : joined.vertexOf[first]);
        if (first == vertex) {
            joined.positions.push_back(split.positions[vertex]);
        }
    }
    joined.polygonOrder.resize(split.polygons.size());
    std::iota(joined.polygonOrder.begin(), joined.polygonOrder.end(), 0);
    return joined;
}

} // namespace furrow
