#include "model/base/mesh/mesh.h"

#include "model/base/core/error.h"
#include "model/base/core/limits.h"

#include <map>

namespace furrow {

namespace {

void checkCornerArrays(const Mesh& mesh) {
    const auto fits = [&]<class Vector>(const std::vector<Vector>& values) {
        return values.size() == mesh.corners.size() &&
               std::ranges::all_of(
                   values, [](Vector value) { return Vector::dotProduct(value, value) < 1e18F; });
    };
    if ((!mesh.normals.empty() && !fits(mesh.normals)) ||
        !std::ranges::all_of(mesh.moreUvs, fits) || !std::ranges::all_of(mesh.colours, fits)) {
        throw Error("Its normals, UV sets or vertex colours are damaged.");
    }
}

} // namespace

void Mesh::padCornerArrays() {
    normals.resize(normals.empty() ? 0 : corners.size());
    for (std::vector<QVector2D>& set : moreUvs) {
        set.resize(corners.size());
    }
    for (std::vector<QVector4D>& set : colours) {
        set.resize(corners.size(), {1, 1, 1, 1});
    }
}

std::array<WeightedOffsets, 2> stagesAt(const Shape& shape, float weight) {
    std::vector<std::pair<float, const ShapeOffsets*>> stages{{0, nullptr},
                                                              {1, shape.offsets.get()}};
    for (const InBetween& between : shape.inBetweens) {
        stages.emplace_back(between.weight, between.offsets.get());
    }
    std::ranges::sort(stages);
    const auto above = std::find_if(stages.begin() + 1, stages.end() - 1,
                                    [&](const auto& stage) { return stage.first >= weight; });
    const auto below = std::prev(above);
    const float share = (weight - below->first) / (above->first - below->first);
    return {{{below->second, 1 - share}, {above->second, share}}};
}

ShapeOffsets offsetsAt(const Shape& shape, float weight) {
    std::map<Index, QVector3D> sums;
    for (const auto& [offsets, amount] : stagesAt(shape, weight)) {
        if (offsets != nullptr && amount != 0) {
            for (const VertexOffset& moved : *offsets) {
                sums[moved.vertex] += moved.offset * amount;
            }
        }
    }
    ShapeOffsets offsets;
    for (const auto& [vertex, offset] : sums) {
        offsets.push_back({vertex, offset});
    }
    return offsets;
}

void checkMesh(const Mesh& mesh, std::size_t partCount, std::size_t boneCount) {
    checkCornerArrays(mesh);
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
    const auto fits = [&](const ShapeOffsets& offsets) {
        return std::ranges::all_of(offsets, [&](const VertexOffset& moved) {
            return moved.vertex < vertexCount && isFinite(moved.offset);
        });
    };
    bool isSound = fits(*shape.offsets);
    float last = -std::numeric_limits<float>::infinity();
    for (const auto& [weight, offsets] : shape.inBetweens) {
        isSound = isSound && fits(*offsets) && weight != 0 && weight != 1 &&
                  weight > std::exchange(last, weight);
    }
    if (!isSound) {
        throw Error(phrase("The shape \"%1\" is damaged.", shape.name));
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
