#include "model/base/mesh/tangents.h"

#include <numeric>

namespace furrow {

std::vector<QVector4D> cornerTangents(const Mesh& mesh, std::span<const Triangle> triangles,
                                      const CornerNormals& normals) {
    const auto fanAt = [&](std::size_t slot) {
        return normals.fanOfCorner()[triangles[slot / 3][slot % 3]];
    };
    const auto cornerAt = [&](std::size_t slot) -> const Corner& {
        return mesh.corners[triangles[slot / 3][slot % 3]];
    };
    std::vector<QVector4D> tangents(triangles.size() * 3);
    for (std::size_t slot = 0; slot < tangents.size(); ++slot) {
        const Corner& here = cornerAt(slot);
        const Corner& next = cornerAt(slot - slot % 3 + (slot + 1) % 3);
        const Corner& previous = cornerAt(slot - slot % 3 + (slot + 2) % 3);
        const QVector3D normal = normals.rest()[fanAt(slot)];
        const QVector3D edge1 = mesh.positions[next.vertex] - mesh.positions[here.vertex];
        const QVector3D edge2 = mesh.positions[previous.vertex] - mesh.positions[here.vertex];
        const QVector2D step1 = next.uv - here.uv;
        const QVector2D step2 = previous.uv - here.uv;
        const float area = cross(step1, step2);
        const float sign = area < 0 ? -1.0F : 1.0F;
        const QVector3D alongU = unit(reject(edge1 * step2.y() - edge2 * step1.y(), normal)) * sign;
        const float angle = angleBetween(reject(edge1, normal), reject(edge2, normal));
        tangents[slot] = QVector4D(area == 0 ? QVector3D() : alongU * angle, sign);
    }

    const auto groupOf = [&](Index slot) {
        const Corner& corner = cornerAt(slot);
        return std::tuple(fanAt(slot), corner.uv.x(), corner.uv.y(), tangents[slot].w());
    };
    // Sorted by counting, and then within each vertex, which takes linear time.
    std::vector<Index> starts(mesh.positions.size() + 1);
    for (std::size_t slot = 0; slot < tangents.size(); ++slot) {
        ++starts[cornerAt(slot).vertex];
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<Index> order(tangents.size());
    for (auto slot = Index(order.size()); slot-- > 0;) {
        order[--starts[cornerAt(slot).vertex]] = slot;
    }
    for (std::size_t vertex = 0; vertex < mesh.positions.size(); ++vertex) {
        std::ranges::sort(order.begin() + starts[vertex], order.begin() + starts[vertex + 1], {},
                          [&](Index slot) { return std::pair(groupOf(slot), slot); });
    }
    for (auto first = order.begin(); first != order.end();) {
        QVector3D sum;
        auto last = first;
        for (; last != order.end() && groupOf(*last) == groupOf(*first); ++last) {
            sum += tangents[*last].toVector3D();
        }
        const QVector4D shared(unit(sum, anyPerpendicular(normals.rest()[fanAt(*first)])),
                               tangents[*first].w());
        for (; first != last; ++first) {
            tangents[*first] = shared;
        }
    }
    return tangents;
}

} // namespace furrow
