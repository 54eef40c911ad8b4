#include "model/base/mesh/mesh.h"

#include "model/base/core/error.h"
#include "model/base/core/limits.h"

namespace furrow {

void checkMesh(const Mesh& mesh, std::size_t partCount, std::size_t boneCount) {
    vertexLimit.check(std::ssize(mesh.positions));
    cornerLimit.check(std::ssize(mesh.corners));
    // Far beyond any character in any unit, yet small enough to square and to floor.
    const auto isSane = [](QVector3D v) { return isFinite(v) && length(v) < 1e9F; };
    if (!std::ranges::all_of(mesh.positions, isSane)) {
        throw Error("A vertex position is not a usable number.");
    }
    for (const Corner& corner : mesh.corners) {
        if (corner.vertex >= mesh.positions.size()) {
            throw Error(phrase("A face uses vertex %1, but there are only %2.",
                               qint64(corner.vertex) + 1, mesh.positions.size()));
        }
        if (!isSane(corner.uv.toVector3D())) {
            throw Error("A UV coordinate is not a usable number.");
        }
    }
    for (const Polygon& polygon : mesh.polygons) {
        ringLimit.check(polygon.cornerCount);
        if (polygon.cornerCount < 3 || polygon.part >= partCount ||
            std::size_t(polygon.firstCorner) + polygon.cornerCount > mesh.corners.size()) {
            throw Error("A face is damaged.");
        }
    }
    const auto isValid = [&](const Influence& influence) {
        return influence.vertex < mesh.positions.size() && influence.bone < boneCount &&
               std::isfinite(influence.weight);
    };
    if (!std::ranges::all_of(mesh.influences, isValid) ||
        !std::ranges::is_sorted(mesh.influences, {}, &Influence::vertex)) {
        throw Error("The skin weights are damaged.");
    }
}

void checkShape(const Shape& shape, std::size_t vertexCount) {
    for (const VertexOffset& moved : *shape.offsets) {
        if (moved.vertex >= vertexCount || !isFinite(moved.offset)) {
            throw Error(phrase("The shape \"%1\" is damaged.", shape.name));
        }
    }
}

ShapeOffsets offsetsBetween(std::span<const QVector3D> rest, std::span<const QVector3D> moved) {
    ShapeOffsets offsets;
    for (Index vertex = 0; vertex < rest.size(); ++vertex) {
        const QVector3D offset = moved[vertex] - rest[vertex];
        // Below a millionth of the coordinate, a difference is the rounding of a change of unit.
        if (length(offset) > 1e-6F * length(rest[vertex])) {
            offsets.push_back({vertex, offset});
        }
    }
    return offsets;
}

QVector3D areaNormal(std::span<const Corner> ring, std::span<const QVector3D> positions) {
    const QVector3D origin = positions[ring[0].vertex];
    QVector3D normal;
    for (std::size_t i = 2; i < ring.size(); ++i) {
        normal += cross(positions[ring[i - 1].vertex] - origin, positions[ring[i].vertex] - origin);
    }
    return normal;
}

} // namespace furrow
