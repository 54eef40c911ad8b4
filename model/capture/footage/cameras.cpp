#include "model/capture/footage/cameras.h"

#include "model/base/core/error.h"
#include "model/base/files/file_access.h"
#include "model/base/files/json.h"
#include "model/base/images/image_file.h"
#include "model/base/mesh/units.h"

namespace furrow {
namespace {

/// Lists may be nested, as OpenCV's matrices are when they are written out.
std::vector<float> flatNumbers(const JsonValue& json) {
    std::vector<float> numbers;
    for (const JsonValue& item : json.items()) {
        for (const JsonValue& number : item.isList() ? item.items() : std::vector{item}) {
            numbers.push_back(number.number());
        }
    }
    return numbers;
}

QMatrix4x4 placementFrom(const JsonValue& json, float millimetresPerUnit) {
    const std::vector<float> rotation = flatNumbers(json["R"]);
    if (rotation.size() != 9) {
        json["R"].fail("three rows of three numbers");
    }
    const std::vector<float> shift = flatNumbers(json["t"]);
    if (shift.size() != 3) {
        json["t"].fail("three numbers");
    }
    const std::array rows{QVector3D(rotation[0], rotation[1], rotation[2]),
                          QVector3D(rotation[3], rotation[4], rotation[5]),
                          QVector3D(rotation[6], rotation[7], rotation[8])};
    QMatrix4x4 placement;
    for (int row = 0; row < 3; ++row) {
        if (length(cross(rows[(row + 1) % 3], rows[(row + 2) % 3]) - rows[row]) > 0.01F ||
            std::abs(length(rows[row]) - 1) > 0.01F) {
            json["R"].fail("a rotation, with no scaling and no mirroring");
        }
        placement.setRow(row, {rows[row], shift[row] * millimetresPerUnit});
    }
    return placement;
}

Lens lensFrom(const JsonValue& json) {
    const std::vector<float> numbers = flatNumbers(json);
    Lens lens;
    if (numbers.size() > lens.coefficients.size()) {
        json.fail("at most eight numbers: k1, k2, p1, p2, k3, k4, k5 and k6");
    }
    std::ranges::copy(numbers, lens.coefficients.begin());
    return lens;
}

FilmCamera cameraFrom(const JsonValue& json, const QDir& folder, float millimetresPerUnit) {
    const std::vector<float> k = flatNumbers(json["K"]);
    if (k.size() != 9 || k[0] <= 0 || k[4] <= 0 || k[8] != 1 || std::abs(k[1]) > 1e-3F * k[0]) {
        json["K"].fail("[[fx, 0, cx], [0, fy, cy], [0, 0, 1]] with fx and fy above zero");
    }
    const QString video = json["video"].text();
    const QString found = findReferencedFile(video, folder.path());
    FilmCamera camera{QDir::cleanPath(folder.absoluteFilePath(
                          found.isEmpty() ? QString(video).replace('\\', '/') : found)),
                      {{json["width"].integer(16, largestImageSide),
                        json["height"].integer(16, largestImageSide)},
                       {k[0], k[4]},
                       {k[2], k[5]},
                       placementFrom(json, millimetresPerUnit)}};
    if (json.has("distortion")) {
        camera.lens = lensFrom(json["distortion"]);
    }
    if (json.has("time_offset")) {
        camera.start = json["time_offset"].between(-86400, 86400);
    }
    if (json.has("fps")) {
        camera.framesPerSecond = json["fps"].between(1, 240);
    }
    return camera;
}

float unitFrom(const JsonValue& json) {
    for (const LengthUnit& unit : lengthUnits) {
        if (json.text() == unit.key) {
            return unit.millimetres;
        }
    }
    json.fail("mm, cm, m or in");
}

} // namespace

QVector2D Lens::distorted(QVector2D slope) const {
    const auto& [k1, k2, p1, p2, k3, k4, k5, k6] = coefficients;
    const float r2 = slope.lengthSquared();
    const float radial =
        (1 + r2 * (k1 + r2 * (k2 + r2 * k3))) / (1 + r2 * (k4 + r2 * (k5 + r2 * k6)));
    const float xy = 2 * slope.x() * slope.y();
    return slope * radial + QVector2D(p1 * xy + p2 * (r2 + 2 * square(slope.x())),
                                      p2 * xy + p1 * (r2 + 2 * square(slope.y())));
}

QVector2D Lens::undistorted(QVector2D slope) const {
    QVector2D guess = slope;
    for (int round = 0; round < 20; ++round) {
        guess += slope - distorted(guess);
    }
    return guess;
}

QVector2D FilmCamera::placeOf(QVector3D point) const {
    const QVector2D slope = pinhole.slopeOf(pinhole.project(point).toVector2D());
    return pinhole.placeOf(pinhole.pixelOf(lens.distorted(slope)));
}

QVector3D FilmCamera::rayAt(QVector2D place) const {
    return pinhole.rayThrough(
        pinhole.pixelOf(lens.undistorted(pinhole.slopeOf(pinhole.pixelAt(place)))));
}

std::vector<FilmCamera> readCamerasFile(const QString& path) {
    return blamingFile(path, [&] {
        const JsonValue json = JsonValue::parse(readFile(path));
        const float millimetres = json.has("units") ? unitFrom(json["units"]) : 1;
        const std::vector<JsonValue> items = json["cameras"].items();
        if (items.empty() || items.size() > mostCameras) {
            json["cameras"].fail(phrase("a list of 1 to %1 cameras", mostCameras));
        }
        std::vector<FilmCamera> cameras;
        cameras.reserve(items.size());
        for (const JsonValue& item : items) {
            cameras.push_back(cameraFrom(item, QFileInfo(path).absoluteDir(), millimetres));
        }
        return cameras;
    });
}

} // namespace furrow
