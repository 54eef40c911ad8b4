#include "model/character/deform.h"

#include "model/mesh/rigid_fit.h"

namespace furrow {
namespace {

/// The rows of an affine matrix.
using Affine = std::array<QVector4D, 3>;

QVector3D transformed(const Affine& matrix, QVector4D v) {
    return {QVector4D::dotProduct(matrix[0], v), QVector4D::dotProduct(matrix[1], v),
            QVector4D::dotProduct(matrix[2], v)};
}

/// Each vertex's blend of bone matrices; empty when all bones are at rest.
std::vector<Affine> vertexMatrices(const Character& character, const Pose& pose) {
    if (pose.turns.empty() && pose.moves.empty()) {
        return {};
    }
    const std::vector<QMatrix4x4> bones = skinningMatrices(character.bones, pose.turns, pose.moves);
    const Affine identity{{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}};
    std::vector<Affine> matrices(character.mesh().positions.size(), identity);
    for (const Influence& influence : character.mesh().influences) {
        for (int row = 0; row < 3; ++row) {
            matrices[influence.vertex][row] +=
                (bones[influence.bone].row(row) - identity[row]) * influence.weight;
        }
    }
    return matrices;
}

std::vector<QVector3D> deform(const Character& character, const Weights& weights,
                              const CapturedMoment& captured, const std::vector<Affine>& matrices) {
    std::vector<QVector3D> positions = character.mesh().positions;
    if (captured.capture) {
        captured.addOffsets(positions);
    }
    for (const Shape& shape : character.shapes) {
        if (const float weight = valueOf(weights, shape.name); weight != 0) {
            for (const VertexOffset& moved : *shape.offsets) {
                positions[moved.vertex] += moved.offset * weight;
            }
        }
    }
    for (std::size_t vertex = 0; vertex < matrices.size(); ++vertex) {
        positions[vertex] = transformed(matrices[vertex], {positions[vertex], 1});
    }
    return positions;
}

/// `turn` takes a vertex's number and its tangent at rest.
template <class Turn>
std::vector<PosedVertex> framedVertices(const Surface& surface,
                                        std::span<const QVector3D> positions, const Turn& turn) {
    const std::vector<QVector3D> normals = surface.normalsAt(positions);
    std::vector<PosedVertex> posed;
    posed.reserve(surface.vertices().size());
    for (const SurfaceVertex& vertex : surface.vertices()) {
        const QVector3D normal = normals[vertex.source];
        const QVector3D tangent = turn(vertex.source, vertex.tangent.toVector3D());
        posed.push_back({positions[vertex.source],
                         normal,
                         {unit(reject(tangent, normal), tangent), vertex.tangent.w()}});
    }
    return posed;
}

} // namespace

std::vector<QVector3D> posedPositions(const Character& character, const Pose& pose) {
    const Pose expanded = expandPose(pose, character.expressions);
    return deform(character, expanded.weights, pose.captured, vertexMatrices(character, expanded));
}

std::vector<QVector3D> normalOffsets(const Character& character, const Shape& shape) {
    const Surface& surface = *character.surface;
    std::vector<QVector3D> offsets =
        surface.normalsAt(posedPositions(character, {{{shape.name, 1.0F}}}));
    std::ranges::transform(offsets, surface.restNormals(), offsets.begin(),
                           [](QVector3D posed, QVector3D rest) {
                               return length(posed - rest) > 1e-4F ? posed - rest : QVector3D();
                           });
    return offsets;
}

std::vector<PosedVertex> posedVertices(const Character& character, const Pose& pose) {
    const Pose expanded = expandPose(pose, character.expressions);
    const std::vector<Affine> matrices = vertexMatrices(character, expanded);
    return framedVertices(
        *character.surface, deform(character, expanded.weights, pose.captured, matrices),
        [&](Index vertex, QVector3D tangent) {
            return matrices.empty() ? tangent : transformed(matrices[vertex], {tangent, 0});
        });
}

std::vector<PosedVertex> verticesAt(const Surface& surface, std::span<const QVector3D> positions) {
    std::vector<MovedPoint> points;
    for (std::size_t vertex = 0; vertex < positions.size(); vertex += positions.size() / 1000 + 1) {
        points.push_back({surface.mesh().positions[vertex], positions[vertex]});
    }
    const QMatrix4x4 whole = fitRigid(points);
    return framedVertices(surface, positions, [&](Index /*vertex*/, QVector3D tangent) {
        return whole.mapVector(tangent);
    });
}

PosedVertex posedVertexAt(const Surface& surface, SurfacePoint point,
                          std::span<const PosedVertex> posed) {
    PosedVertex sum;
    for (int corner = 0; corner < 3; ++corner) {
        const PosedVertex& vertex = posed[surface.triangles()[point.triangle][corner]];
        const float weight = point.weights[corner];
        sum = {sum.position + vertex.position * weight, sum.normal + vertex.normal * weight,
               sum.tangent + vertex.tangent * weight};
    }
    const QVector3D normal = unit(sum.normal);
    return {
        sum.position, normal, {unit(reject(sum.tangent.toVector3D(), normal)), sum.tangent.w()}};
}

bool haveSameDeformation(const Character& a, const Character& b) {
    return a.surface.is(b.surface) && a.pose == b.pose && a.shapes == b.shapes &&
           a.bones == b.bones && a.expressions == b.expressions;
}

} // namespace furrow
