#include "model/import/scenes/file_scene.h"

#include "model/base/core/limits.h"
#include "model/import/meshes/vertex_joining.h"

namespace furrow {

void SceneMesh::weldSeams() {
    std::vector<QVector3D> normals(mesh.positions.size());
    for (std::size_t corner = 0; corner < mesh.normals.size(); ++corner) {
        normals[mesh.corners[corner].vertex] = mesh.normals[corner];
    }
    weld(mesh, shapes, normals);
}

std::vector<std::size_t> depthFirstOrder(const std::vector<std::size_t>& roots,
                                         const std::vector<std::vector<std::size_t>>& children) {
    nodeLimit.check(std::ssize(children));
    std::vector<std::size_t> order;
    std::vector<bool> isListed(children.size());
    std::vector<std::pair<std::size_t, int>> pending;
    const auto putOff = [&](const std::vector<std::size_t>& nodes, int depth) {
        std::for_each(nodes.rbegin(), nodes.rend(),
                      [&](std::size_t node) { pending.emplace_back(node, depth); });
    };
    for (putOff(roots, 0); !pending.empty();) {
        const auto [node, depth] = pending.back();
        pending.pop_back();
        nestingLimit.check(depth);
        if (isListed[node]) {
            throw Error("It is damaged: a node has two parents, or lies inside itself.");
        }
        isListed[node] = true;
        order.push_back(node);
        putOff(children[node], depth + 1);
    }
    return order;
}

} // namespace furrow
