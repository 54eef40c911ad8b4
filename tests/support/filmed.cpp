#include "tests/support/filmed.h"

#include "model/base/core/noise.h"
#include "model/base/core/parallel.h"
#include "model/base/mesh/ray_caster.h"
#include "model/base/mesh/rigid_fit.h"
#include "model/capture/matching/scan_import.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QProcess>

namespace furrow::test {

FilmCamera cameraAt(float degrees) {
    FilmCamera camera{"camera" + QString::number(degrees),
                      {{208, 256}, {500, 500}, {103.5F, 127.5F}}};
    QMatrix4x4& placement = camera.pinhole.fromWorld;
    placement.translate(0, 0, 680);
    placement.rotate(180, 1, 0, 0);
    placement.rotate(-degrees, 0, 1, 0);
    return camera;
}

Actor performing(float frame) {
    Actor actor{.raise = saturate(frame / 8), .drop = 0.5F - 0.5F * std::cos(frame / 3)};
    actor.motion.translate(frame, -frame / 2, frame / 3);
    actor.motion.rotate(frame * 0.8F, 1, 3, 0.5F);
    return actor;
}

QImage photograph(const Actor& actor, const FilmCamera& camera) {
    constexpr int cells = 80;
    static const std::vector<Triangle> triangles = actorMesh(cells).skinTriangles();
    static const Scan neutral = Actor().scan();
    const auto skinOf = [](Index vertex) { // beyond the artist's mesh, as a head is
        return (skinOfVertex(vertex, cells) - QVector2D(0.5F, 0.5F)) * 1.2F + QVector2D(0.5F, 0.5F);
    };
    std::vector<QVector3D> positions;
    for (Index vertex = 0; vertex < (cells + 1) * (cells + 1); ++vertex) {
        positions.push_back(actor.motion.map(actor.posedOf(skinOf(vertex))));
    }
    const RayCaster head(positions, triangles);
    Raster<float> light(camera.pinhole.size);
    parallelRows(light.height(), [&](int y) {
        for (int x = 0; x < light.width(); ++x) {
            const QVector2D place = placeOf(x, y, light.size());
            const std::optional<RayHit> hit =
                head.cast({camera.pinhole.centre(), camera.rayAt(place)});
            light.at(x, y) = 0.1F + 0.05F * valueNoise(QVector3D(place * 40, 0));
            if (hit) {
                const auto [a, b, c] = triangles[hit->place.triangle];
                const QVector3D weights = hit->place.weights;
                const QVector2D skin =
                    skinOf(a) * weights.x() + skinOf(b) * weights.y() + skinOf(c) * weights.z();
                const float side = actor.motion.mapVector(unit(Actor::restOf(skin))).x();
                light.at(x, y) = neutral.diffuse->sample(skin.x(), skin.y()).x() *
                                 (1 - 0.3F * actor.creaseAt(skin)) * (0.9F + 0.35F * side);
            }
        }
    });
    return imageOf(light.size(), [&](int x, int y) {
        const float value = std::pow(saturate(light.at(x, y)), 1 / 2.2F);
        return QColor::fromRgbF(value, value, value);
    });
}

QJsonObject toJson(const FilmCamera& camera) {
    const auto& [size, focal, principal, placement] = camera.pinhole;
    QJsonArray rotation;
    QJsonArray shift;
    for (int row = 0; row < 3; ++row) {
        rotation.append(QJsonArray{placement(row, 0), placement(row, 1), placement(row, 2)});
        shift.append(placement(row, 3));
    }
    QJsonArray lens;
    std::ranges::copy(camera.lens.coefficients, std::back_inserter(lens));
    QJsonObject json{
        {"video", camera.video},
        {"width", size.width()},
        {"height", size.height()},
        {"K", QJsonArray{QJsonArray{focal.x(), 0, principal.x()},
                         QJsonArray{0, focal.y(), principal.y()}, QJsonArray{0, 0, 1}}},
        {"R", rotation},
        {"t", shift},
        {"distortion", lens}};
    if (camera.start) {
        json["time_offset"] = *camera.start;
    }
    return json;
}

QString writeCameras(const Scratch& scratch, const QString& name,
                     const std::vector<FilmCamera>& cameras) {
    QJsonArray list;
    for (const FilmCamera& camera : cameras) {
        list.append(toJson(camera));
    }
    return scratch.write(name,
                         QJsonDocument(QJsonObject{{"units", "mm"}, {"cameras", list}}).toJson());
}

QString film(const Scratch& scratch, const std::vector<FilmCamera>& cameras, int frames,
             const Acting& acting) {
    for (const FilmCamera& camera : cameras) {
        QDir(scratch.path()).mkpath(camera.video);
        for (int frame = 0; frame < frames; ++frame) {
            scratch.write(QString("%1/f%2.png").arg(camera.video).arg(frame),
                          photograph(acting(float(frame) + 30 * camera.start.value_or(0)), camera));
        }
    }
    return writeCameras(scratch, "cameras.json", cameras);
}

Character scannedActor(const Scratch& scratch) {
    writeScan(scratch, "scans/neutral", Actor().scan());
    writeScan(scratch, "scans/surprised", surprisedActor().scan());
    Character character = actorMesh();
    character.scans = listScans(scratch.filePath("scans"));
    return character;
}

std::vector<QVector3D> truthOf(const Actor& actor) {
    std::vector<QVector3D> positions(std::size_t(41) * 41);
    for (std::size_t vertex = 0; vertex < positions.size(); ++vertex) {
        positions[vertex] = actor.motion.map(actor.posedOf(skinOfVertex(vertex)));
    }
    return positions;
}

float meanDistance(std::span<const QVector3D> a, std::span<const QVector3D> b) {
    float sum = 0;
    for (std::size_t index = 0; index < a.size(); ++index) {
        sum += length(a[index] - b[index]);
    }
    return sum / float(a.size());
}

float trackingError(const Capture& capture, int frame, const Actor& truth) {
    const CapturedFrame& found = *capture.frames.at(frame);
    std::vector<QVector3D> positions = truthOf({});
    std::ranges::transform(positions, found.offsets, positions.begin(), std::plus());
    return meanDistance(movedBy(found.worldFromHead, positions), truthOf(truth));
}

Capture liftingCapture(std::size_t vertices, int frames) {
    Capture capture{{}, {"Neutral", "Frown"}, {{1, frames - 1}, {0, 0}}};
    for (int index = 0; index < frames; ++index) {
        CapturedFrame frame{std::vector(vertices, QVector3D(0, float(index), 0)),
                            {},
                            {std::vector<std::uint8_t>(vertices)},
                            {0.5F, 0.25F},
                            index + 1 < frames};
        frame.worldFromHead.translate(float(index), 0, 8);
        for (std::size_t vertex = 0; vertex < vertices; vertex += 2) {
            frame.scanWeights[0][vertex] = std::uint8_t(std::min(64 * index, 255));
        }
        capture.frames.emplace_back(std::move(frame));
    }
    return capture;
}

bool ffmpeg(const Scratch& scratch, const QString& arguments) {
    QProcess process;
    process.setWorkingDirectory(scratch.path());
    process.start("ffmpeg", QProcess::splitCommand("-v error -y " + arguments));
    return process.waitForFinished(-1) && process.exitCode() == 0;
}

} // namespace furrow::test
