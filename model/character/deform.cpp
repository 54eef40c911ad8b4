#include "model/character/deform.h"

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
                              const std::vector<Affine>& matrices) {
    std::vector<QVector3D> positions = character.mesh().positions;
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

} // namespace

std::vector<QVector3D> posedPositions(const Character& character, const Pose& pose) {
    const Pose expanded = expandPose(pose, character.expressions);
    return deform(character, expanded.weights, vertexMatrices(character, expanded));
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
    const std::vector<QVector3D> positions = deform(character, expanded.weights, matrices);
    const std::vector<QVector3D> normals = character.surface->normalsAt(positions);

    std::vector<PosedVertex> posed;
    posed.reserve(character.surface->vertices().size());
    for (const SurfaceVertex& vertex : character.surface->vertices()) {
        const QVector3D normal = normals[vertex.source];
        QVector3D tangent = vertex.tangent.toVector3D();
        if (!matrices.empty()) {
            tangent = transformed(matrices[vertex.source], {tangent, 0});
        }
        posed.push_back({positions[vertex.source],
                         normal,
                         {unit(reject(tangent, normal), tangent), vertex.tangent.w()}});
    }
    return posed;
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
