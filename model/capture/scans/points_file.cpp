#include "model/capture/scans/points_file.h"

#include "model/base/core/error.h"
#include "model/base/files/file_access.h"
#include "model/base/files/json.h"
#include "model/base/files/staging_folder.h"
#include "model/base/images/image_file.h"
#include "model/base/mesh/obj_writer.h"
#include "model/base/mesh/uv_raster.h"
#include "model/capture/scans/scan_pictures.h"
#include "model/character/json/pair_json.h"

#include <QJsonDocument>

namespace furrow {
namespace {

/// Files that Furrow has written count in this grid, so it never changes.
constexpr int wrapGridSide = 512;

struct NamedPlace {
    QString name;
    QVector2D place;
};

QVector2D wrapPlace(const JsonValue& json, const ScanSurface& surface) {
    const std::vector<JsonValue> items = json.items();
    if (items.size() != 3) {
        json.fail("[triangle, u, v]");
    }
    const int triangle = items[0].integer(0, int(surface.triangles.size()) - 1);
    const float u = items[1].between(-0.01F, 1.01F);
    const float v = items[2].between(-0.01F, 1.01F);
    // A triangle at the back of the head can have a corner beyond each side of the scan.
    const Triangle& corners = surface.triangles[triangle];
    const auto [left, right] =
        std::minmax({surface.places[corners[0]].x(), surface.places[corners[1]].x(),
                     surface.places[corners[2]].x()});
    return right - left > 1 ? QVector2D(-1, -1)
                            : surface.placeAt(Index(triangle), {u, v, 1 - u - v});
}

std::vector<NamedPlace> readWrapSide(const QString& path, const ScanSurface& surface) {
    return blamingFile(path, [&] {
        const JsonValue json = JsonValue::parse(readFile(path));
        std::vector<NamedPlace> places;
        if (json.isList()) {
            for (const JsonValue& item : json.items()) {
                places.push_back({{}, wrapPlace(item, surface)});
            }
        } else {
            for (const auto& [name, item] : json.members()) {
                places.push_back({name, wrapPlace(item, surface)});
            }
        }
        return places;
    });
}

/// Of the triangles over a place, the one nearest to what the scan shows there.
std::optional<std::pair<Index, QVector3D>> triangleAt(const ScanSurface& surface, QVector2D place,
                                                      QVector3D shown) {
    std::optional<std::pair<Index, QVector3D>> best;
    float least = Bounds::huge;
    for (Index index = 0; index < surface.triangles.size(); ++index) {
        const auto& [a, b, c] = surface.triangles[index];
        const std::array corners{surface.places[a] - place, surface.places[b] - place,
                                 surface.places[c] - place};
        const QVector3D areas(cross(corners[1], corners[2]), cross(corners[2], corners[0]),
                              cross(corners[0], corners[1]));
        const QVector3D weights = areas / dot(areas, {1, 1, 1});
        if (isFinite(weights) && std::min({weights.x(), weights.y(), weights.z()}) >= -1e-4F) {
            const float distance = length(
                pointOnTriangle({surface.positions[a], surface.positions[b], surface.positions[c]},
                                weights) -
                shown);
            if (distance < least) {
                least = distance;
                best = {index, weights};
            }
        }
    }
    return best;
}

Mesh texturedMesh(const ScanSurface& surface, float millimetresPerUnit) {
    Mesh mesh;
    for (const QVector3D position : surface.positions) {
        mesh.positions.push_back(position / millimetresPerUnit);
    }
    for (const Triangle& triangle : surface.triangles) {
        std::array<Corner, 3> ring;
        std::ranges::transform(triangle, ring.begin(), [&](Index vertex) {
            return Corner{vertex, {surface.places[vertex].x(), 1 - surface.places[vertex].y()}};
        });
        mesh.addPolygon(ring, 0);
    }
    return mesh;
}

/// One side's file. Throws if a point is not on the scan.
QByteArray encodeWrapPoints(const PointPairs& pairs, ScanSide side, const Scan& scan,
                            const ScanSurface& surface) {
    QJsonArray points;
    for (const PointPair& pair : pairs) {
        const auto found = triangleAt(surface, pair.on(side),
                                      scan.positionAt(pair.on(side)).value_or(QVector3D()));
        if (!found) {
            throw Error(phrase(
                "Pair %1 is on no triangle of its scan, as Wrap needs. Move it onto the skin.",
                points.size() + 1));
        }
        points.append(
            QJsonArray{qint64(found->first), toJson(found->second.x()), toJson(found->second.y())});
    }
    return QJsonDocument(points).toJson();
}

} // namespace

PointPairs readPointsFile(const QString& path) {
    if (isWrapPointsFile(path)) {
        throw FileError(path, "It looks like one of Wrap's point files, which hold one side each. "
                              "Give both, the target's first.");
    }
    return blamingFile(path,
                       [&] { return pairsFromJson(JsonValue::parse(readFile(path))["pairs"]); });
}

QByteArray encodePointsFile(const PointPairs& pairs) {
    return QJsonDocument(QJsonObject{{"pairs", toJson(pairs)}}).toJson();
}

bool isWrapPointsFile(const QString& path) {
    return blamingFile(path, [&] {
        const JsonValue json = JsonValue::parse(readFile(path));
        return json.isList() || (!json.has("pairs") && !json.members().empty() &&
                                 json.members().begin()->second.isList());
    });
}

Shared<ScanSurface> wrapSurfaceOf(const Scan& scan) {
    return scan.original ? scan.original : Shared(gridSurface(scan, wrapGridSide));
}

PointPairs readWrapPoints(const QString& targetPath, const ScanSurface& target,
                          const QString& sourcePath, const ScanSurface& source,
                          QStringList& warnings) {
    const std::vector<NamedPlace> targets = readWrapSide(targetPath, target);
    const std::vector<NamedPlace> sources = readWrapSide(sourcePath, source);
    if (targets.size() != sources.size()) {
        throw FileError(sourcePath, phrase("It has %1, but the target's file has %2.",
                                           counted(sources.size(), "point"), targets.size()));
    }
    PointPairs pairs;
    for (std::size_t index = 0; index < targets.size(); ++index) {
        if (targets[index].name != sources[index].name) {
            throw FileError(sourcePath, phrase("Its points are not named as the target's are: it "
                                               "has \"%1\" in the place of \"%2\".",
                                               sources[index].name, targets[index].name));
        }
        pairs.push_back({targets[index].name, targets[index].place, sources[index].place});
    }
    const std::size_t beyond = std::erase_if(pairs, [](const PointPair& pair) {
        return !isInside(pair.target) || !isInside(pair.source);
    });
    if (beyond > 0) {
        warnings.append(
            FileError(targetPath, phrase("Left out %1 behind the ears or below the neck.",
                                         counted(beyond, "pair")))
                .message());
    }
    if (pairs.size() > mostPairs) {
        throw FileError(targetPath, phrase("It has %1 points; a scan can have %2 pairs at most.",
                                           pairs.size(), mostPairs));
    }
    return pairs;
}

QStringList writeWrapFiles(const QString& path, const PointPairs& pairs, const Scan& target,
                           const Scan& source) {
    StagingFolder folder(QFileInfo(path).absolutePath());
    for (const ScanSide side : scanSides) {
        const Scan& scan = side == ScanSide::Target ? target : source;
        const QString stem =
            QFileInfo(path).completeBaseName() + (side == ScanSide::Target ? ".target" : ".source");
        const Shared<ScanSurface> surface = wrapSurfaceOf(scan);
        folder.write(stem + ".json", encodeWrapPoints(pairs, side, scan, *surface));
        if (!scan.original) {
            folder.write(stem + ".obj", encodeObj(texturedMesh(*surface, scan.millimetresPerUnit)));
            folder.write(stem + ".png", encodePng(colourPicture(*scan.diffuse)).bytes);
        }
    }
    return folder.commit();
}

} // namespace furrow
