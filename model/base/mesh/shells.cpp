#include "model/base/mesh/shells.h"

#include "model/base/core/disjoint_sets.h"

#include <map>
#include <set>

namespace furrow {

std::vector<Shell> shellsOf(const Surface& surface, std::span<const Patch> patches) {
    DisjointSets sets(surface.mesh().positions.size());
    const auto leaderOf = [&](Index vertex) {
        return sets.leaderOf(surface.vertices()[vertex].source);
    };
    for (const Patch& patch : patches) {
        for (const Triangle& triangle : surface.trianglesOf(patch)) {
            sets.join(leaderOf(triangle[0]), leaderOf(triangle[1]));
            sets.join(leaderOf(triangle[0]), leaderOf(triangle[2]));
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

bool isSheet(const Surface& surface, const Shell& shell) {
    // A closed form has twice as many triangles as vertices, and each vertex on a rim takes one
    // away.
    std::set<Index> vertices;
    for (const Index vertex : shell.vertices) {
        vertices.insert(surface.vertices()[vertex].source);
    }
    const double onRim = 2 * double(vertices.size()) - double(shell.triangles.size()) - 2;
    return onRim > 0.12 * double(vertices.size());
}

} // namespace furrow
