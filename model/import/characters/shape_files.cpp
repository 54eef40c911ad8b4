#include "model/import/characters/shape_files.h"

#include "model/base/core/error.h"
#include "model/base/core/median.h"
#include "model/base/core/names.h"
#include "model/base/core/parallel.h"
#include "model/base/files/file_access.h"
#include "model/base/mesh/rigid_fit.h"
#include "model/import/meshes/mesh_file.h"

#include <QRegularExpression>

#include <QtMath>
#include <set>

namespace furrow {
namespace {

/// The two may be triangulated differently, but in the same numbering most edges agree.
bool haveSameNumbering(const Mesh& base, const Mesh& shape) {
    if (shape.polygons.empty() ||
        std::ranges::equal(base.corners, shape.corners, {}, &Corner::vertex, &Corner::vertex)) {
        return true;
    }
    const auto edgesOf = [](const Mesh& mesh) {
        std::set<std::pair<Index, Index>> edges;
        for (const Polygon& polygon : mesh.polygons) {
            const std::span ring = mesh.cornersOf(polygon);
            for (std::size_t i = 0; i < ring.size(); ++i) {
                edges.insert(std::minmax(ring[i].vertex, ring[(i + 1) % ring.size()].vertex));
            }
        }
        return edges;
    };
    const std::set baseEdges = edgesOf(base);
    const std::set shapeEdges = edgesOf(shape);
    const auto common =
        std::ranges::count_if(shapeEdges, [&](auto edge) { return baseEdges.contains(edge); });
    return double(common) > 0.6 * double(std::min(baseEdges.size(), shapeEdges.size()));
}

/// Welding may number two poses of one mesh differently, but their corners still pair up.
std::optional<std::vector<QVector3D>> positionsByCorner(const Mesh& base, const Mesh& shape,
                                                        float scale) {
    if (base.corners.size() != shape.corners.size()) {
        return std::nullopt;
    }
    std::vector<QVector3D> positions = base.positions;
    std::vector<bool> placed(positions.size());
    for (std::size_t corner = 0; corner < base.corners.size(); ++corner) {
        const Index vertex = base.corners[corner].vertex;
        const QVector3D position = shape.positions[shape.corners[corner].vertex] * scale;
        if (placed[vertex] && positions[vertex] != position) {
            return std::nullopt;
        }
        placed[vertex] = true;
        positions[vertex] = position;
    }
    return positions;
}

std::vector<QVector3D> matchedPositions(const Mesh& base, const MeshFile& file, float scale) {
    if (auto paired = file.welded ? positionsByCorner(base, file.mesh, scale) : std::nullopt) {
        return std::move(*paired);
    }
    if (file.mesh.positions.size() != base.positions.size()) {
        throw Error(phrase("This shape has %1 vertices, but the character has %2.",
                           file.mesh.positions.size(), base.positions.size()));
    }
    if (!haveSameNumbering(base, file.mesh)) {
        throw Error("This shape has the right number of vertices, but in another order. Export it "
                    "again with the vertex order kept.");
    }
    std::vector<QVector3D> positions = file.mesh.positions;
    for (QVector3D& position : positions) {
        position *= scale;
    }
    return positions;
}

/// The turn, scale and move that most of the mesh shares. Each round keeps the vertices that fit
/// best.
QMatrix4x4 commonSimilarity(const std::vector<QVector3D>& from, const std::vector<QVector3D>& to,
                            float& typicalMiss) {
    std::vector<MovedPoint> points;
    for (std::size_t vertex = 0; vertex < from.size(); vertex += from.size() / 2000 + 1) {
        points.push_back({from[vertex], to[vertex]});
    }
    QMatrix4x4 motion;
    std::vector<float> misses(points.size());
    for (int round = 0; round < 20; ++round) {
        motion = fitRigid(points, Scaling::Fitted);
        std::ranges::transform(points, misses.begin(), [&](const MovedPoint& point) {
            return length(motion.map(point.from) - point.to);
        });
        typicalMiss = quantileOf(misses, 0.4);
        for (std::size_t index = 0; index < points.size(); ++index) {
            points[index].weight = misses[index] <= typicalMiss ? 1 : 0;
        }
    }
    return motion;
}

/// Returns what it did, if anything. Throws where the shape is astray but its place is not clear.
QString putBackOnNeutral(const Character& character, std::vector<QVector3D>& positions) {
    const std::vector<QVector3D>& neutral = character.mesh().positions;
    const Bounds& bounds = character.surface->bounds();
    // A jaw may swing most of a head's vertices. What matters is that a fair share stay where they
    // were.
    std::size_t still = 0;
    for (std::size_t vertex = 0; vertex < neutral.size(); ++vertex) {
        still += length(positions[vertex] - neutral[vertex]) < 1e-4F * bounds.radius() ? 1 : 0;
    }
    if (still > neutral.size() / 10) {
        return {};
    }
    float miss = 0;
    const QMatrix4x4 back = commonSimilarity(positions, neutral, miss);
    const float scale = 1 / length(back.column(0).toVector3D());
    const float degrees = qRadiansToDegrees(std::acos(
        std::clamp(((back(0, 0) + back(1, 1) + back(2, 2)) * scale - 1) / 2, -1.0F, 1.0F)));
    const float moved = length(back.inverted().map(bounds.centre()) - bounds.centre());
    const QString how =
        phrase("is turned by %1°, scaled by %2 and moved by %3 mm against the neutral",
               std::lround(degrees), std::round(scale * 1000) / 1000, std::lround(moved));
    const bool isFar = degrees > 10 || std::abs(scale - 1) > 0.15F || moved > bounds.radius() / 2;
    if (miss < 2e-3F * bounds.radius() &&
        (isFar || degrees > 0.5F || std::abs(scale - 1) > 0.005F)) {
        positions = movedBy(back, positions);
        for (std::size_t vertex = 0; vertex < neutral.size(); ++vertex) {
            positions[vertex] =
                length(positions[vertex] - neutral[vertex]) < 2e-5F * bounds.radius()
                    ? neutral[vertex]
                    : positions[vertex];
        }
        return phrase("It %1, and was put back.", how);
    }
    if (isFar || miss > bounds.radius() / 10) {
        throw Error(phrase("This shape is mirrored, or %1, and too little of it is unchanged to "
                           "put it back. Export it where the neutral mesh is.",
                           how));
    }
    return {};
}

Shape readShape(const Character& character, const QString& path, QString& warning) {
    MeshFile file = readMeshFile(path);
    file.takeAsUp(character.fileUp);
    std::vector<QVector3D> positions = blamingFile(path, [&] {
        return matchedPositions(character.mesh(), file, character.millimetresPerUnit);
    });
    const float ratio = boundsOf(positions).radius() / character.surface->bounds().radius();
    if (ratio > 2.2F || ratio < 0.45F) {
        throw FileError(path,
                        phrase("This shape is %1 times the character's size. Export it in the "
                               "same unit as the neutral mesh.",
                               ratio));
    }
    if (const QString done =
            blamingFile(path, [&] { return putBackOnNeutral(character, positions); });
        !done.isEmpty()) {
        warning = FileError(path, done).message();
    }
    return {QFileInfo(path).completeBaseName(),
            Shared(offsetsBetween(character.mesh().positions, positions))};
}

} // namespace

QStringList meshFilesIn(const QString& folder) {
    if (!QFileInfo(folder).isDir()) {
        throw FileError(folder, "There is no such folder.");
    }
    QStringList paths;
    for (const QFileInfo& entry :
         QDir(folder).entryInfoList(QDir::Files, QDir::Name | QDir::IgnoreCase)) {
        if (meshExtensions().contains(extensionOf(entry.fileName()))) {
            paths.append(entry.filePath());
        }
    }
    return paths;
}

bool isNeutralName(const QString& name) {
    static const QRegularExpression neutral("neutral|(^|[^a-z])(base|basis|rest)($|[^a-z])",
                                            QRegularExpression::CaseInsensitiveOption);
    return name.contains(neutral);
}

QString findNeutralMesh(const QString& folder) {
    for (const QString& path : meshFilesIn(folder)) {
        if (isNeutralName(QFileInfo(path).completeBaseName())) {
            return path;
        }
    }
    return {};
}

std::vector<Shape> readShapeFiles(const Character& character, const QStringList& paths,
                                  Progress& progress, QStringList& warnings) {
    std::vector<Shape> shapes(paths.size());
    std::vector<QString> remarks(shapes.size());
    std::atomic<int> started = 0;
    parallelFor(shapes.size(), [&](std::size_t index) {
        progress.report(double(started++) / double(shapes.size()));
        shapes[index] = readShape(character, paths[qsizetype(index)], remarks[index]);
    });
    std::ranges::copy_if(remarks, std::back_inserter(warnings), std::not_fn(&QString::isEmpty));
    return shapes;
}

std::vector<Shape> readShapeFolder(const Character& character, const QString& folder,
                                   Progress& progress, QStringList& warnings) {
    QStringList paths = meshFilesIn(folder);
    paths.removeIf(
        [&](const QString& path) { return QFileInfo(path).completeBaseName() == character.name; });
    if (paths.isEmpty()) {
        throw FileError(folder, "The folder holds no shapes: no OBJ, FBX, glTF, PLY or DAE files "
                                "besides the character's own.");
    }
    return readShapeFiles(character, paths, progress, warnings);
}

} // namespace furrow
