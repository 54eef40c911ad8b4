#include "model/mesh/shells.h"

#include <map>
#include <numeric>

namespace furrow {

std::vector<Shell> shellsOf(const Surface& surface, std::span<const Patch> patches) {
    std::vector<Index> leaders(surface.mesh().positions.size());
    std::iota(leaders.begin(), leaders.end(), 0);
    const auto leaderOf = [&](Index vertex) {
        Index leader = surface.vertices()[vertex].source;
        while (leaders[leader] != leader) {
            leader = leaders[leader] = leaders[leaders[leader]];
        }
        return leader;
    };
    for (const Patch& patch : patches) {
        for (const Triangle& triangle : surface.trianglesOf(patch)) {
            leaders[leaderOf(triangle[1])] = leaderOf(triangle[0]);
            leaders[leaderOf(triangle[2])] = leaderOf(triangle[0]);
        }
    }
    std::map<Index, Shell> byLeader;
    for (const Patch& patch : patches) {
        for (Index i = patch.firstTriangle; i < patch.firstTriangle + patch.triangleCount; ++i) {
            byLeader[leaderOf(surface.triangles()[i][0])].triangles.push_back(i);
        }
        for (Index i = patch.firstVertex; i < patch.firstVertex + patch.vertexCount; ++i) {
            byLeader[leaderOf(i)].vertices.push_back(i);
        }
    }
    std::vector<Shell> shells;
    shells.reserve(byLeader.size());
    for (auto& entry : byLeader) {
        shells.push_back(std::move(entry.second));
    }
    return shells;
}

} // namespace furrow
