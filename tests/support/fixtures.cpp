#include "tests/support/fixtures.h"

#include "model/authoring/look/lights.h"
#include "model/authoring/wrinkles/map_loading.h"
#include "model/base/files/file_access.h"
#include "model/character/edits/edits.h"
#include "model/character/rig/posed_rig.h"

#include <QDirIterator>

namespace furrow::test {
namespace {

QVector2D uvIn(QRectF uvs, float u, float v) {
    return QVector2D(uvs.topLeft()) + QVector2D(float(uvs.width()) * u, float(uvs.height()) * v);
}

Shared<Mask> spotMask(float s, float t, float radius) {
    Raster<float> values({64, 64});
    for (int i = 0; i < 64 * 64; ++i) {
        values.at(i % 64, i / 64) =
            smoothstep(radius, radius / 2,
                       std::hypot(texelCentre(i % 64, 64) - s, texelCentre(i / 64, 64) - t));
    }
    return Shared(Mask(values));
}

} // namespace

void addPlane(Mesh& mesh, QVector3D corner, QVector3D across, QVector3D up, QRectF uvs, int cells,
              Index part) {
    const auto first = Index(mesh.positions.size());
    const auto share = [&](int step) { return float(step) / float(cells); };
    const auto at = [&](int x, int y) {
        return Corner{first + Index(y * (cells + 1) + x), uvIn(uvs, share(x), share(y))};
    };
    for (int y = 0; y <= cells; ++y) {
        for (int x = 0; x <= cells; ++x) {
            mesh.positions.push_back(corner + across * share(x) + up * share(y));
            if (x < cells && y < cells) {
                mesh.addPolygon(std::array{at(x, y), at(x + 1, y), at(x + 1, y + 1), at(x, y + 1)},
                                part);
            }
        }
    }
}

void addBall(Mesh& mesh, QVector3D centre, QVector3D radii, QRectF uvs, int rings, Index part) {
    const auto first = Index(mesh.positions.size());
    const int columns = 2 * rings;
    const auto at = [&](int x, int y) {
        return Corner{first + Index(y * columns + x % columns),
                      uvIn(uvs, float(x) / float(columns), float(y) / float(rings))};
    };
    for (int y = 0; y <= rings; ++y) {
        for (int x = 0; x < columns; ++x) {
            mesh.positions.push_back(
                centre + radii * directionAt(360 * float(x) / float(columns) - 180,
                                             mix(-89.5F, 89.5F, float(y) / float(rings))));
            if (y < rings) {
                mesh.addPolygon(std::array{at(x, y), at(x + 1, y), at(x + 1, y + 1), at(x, y + 1)},
                                part);
            }
        }
    }
}

void addAverageEye(Mesh& mesh, QVector3D centre) {
    const auto first = std::ssize(mesh.positions);
    addBall(mesh, {}, {12, 12, 12}, {0, 0, 1, 1}, 48);
    for (QVector3D& p : std::span(mesh.positions).subspan(first)) {
        p = {p.x(), -p.z(), p.y()}; // its pole to the front
        if (const float fromAxis = p.toVector2D().length(); p.z() > 0 && fromAxis < 5.9F) {
            p.setZ(std::sqrt(square(12) - square(5.9F)) +
                   std::sqrt(square(7.8F) - square(fromAxis)) -
                   std::sqrt(square(7.8F) - square(5.9F)));
        }
        p += centre;
    }
}

Character characterOf(Mesh mesh, std::vector<Part> parts) {
    if (parts.empty()) {
        parts = {{"Skin", PartRole::Skin, 0, true, {1, 1, 1}}};
    }
    Character character;
    character.name = "Test";
    character.surface = Shared(Surface(std::move(mesh)));
    character.parts = withNewIds(parts);
    return character;
}

Character planeCharacter(int cells) {
    Mesh mesh;
    addPlane(mesh, {-50, -50, 0}, {100, 0, 0}, {0, 100, 0}, {0, 0, 1, 1}, cells);
    return characterOf(mesh);
}

Character toyCharacter() {
    Mesh mesh;
    addBall(mesh, {}, {75, 110, 90});
    addBall(mesh, {0, -20, 92}, {14, 22, 22}, {1, 0, 0.5, 0.5}, 6);
    addBall(mesh, {88, 0, 0}, {18, 30, 2}, {1.5, 0, 0.5, 0.5}, 6);
    addBall(mesh, {-88, 0, 0}, {18, 30, 2}, {1, 0.5, 0.5, 0.5}, 6);
    addBall(mesh, {30, 10, 76}, {13, 13, 13}, {0, 0, 1, 1}, 6, 1);
    ShapeOffsets raise;
    ShapeOffsets widen;
    for (Index vertex = 0; vertex < mesh.positions.size(); ++vertex) {
        const QVector3D p = mesh.positions[vertex];
        if (p.y() > 30 && p.z() > 0) {
            raise.push_back({vertex, {0, p.z() / 12, 0}});
        } else if (p.y() < -40) {
            widen.push_back({vertex, {p.x() / 8, 0, 1}});
        }
        const float head = std::round(saturate((p.y() + 100) / 60) * 8) / 8;
        for (const Influence influence :
             {Influence{vertex, 0, 1 - head}, Influence{vertex, 1, head}}) {
            if (influence.weight > 0) {
                mesh.influences.push_back(influence);
            }
        }
    }
    Character toy = characterOf(
        mesh, {{"Skin", PartRole::Skin, 0, true, {1, 1, 1}}, {"Eye", PartRole::Eye, 1}});
    toy.name = "Toy";
    toy.parts[0].texture(MapKind::Albedo) = textureOf(
        imageOf({32, 32}, [](int x, int y) { return QColor(200, 140 + 20 * ((x + y) % 2), 120); }));
    toy.parts[0].texture(MapKind::Bump) = textureOf(
        imageOf({32, 32}, [](int x, int) { return QColor::fromHsv(0, 0, 100 + 12 * (x % 4)); }));
    toy.shapes = {{"raise", Shared(raise)}, {"widen", Shared(widen)}};
    toy.bones = {{"Neck", Bone::noParent, {0, -110, 0}},
                 {"Head", 0, {0, -40, 0}, QQuaternion(0.5F, 0.5F, 0.5F, 0.5F)}};
    toy.expressions = {{"Wonder", {{{"raise"_id, 1.0F}}, {{"Head"_id, {-3, 0, 0}}}}}};
    toy.layers = {{"Lines", wrinkleMapFrom(textureOf(ridgeMap(128, 16)), toy, {})}};
    toy.zones = {{"Brow",
                  0,
                  {1, 0, 0},
                  {{Tile(), spotMask(0.5F, 0.33F, 0.15F)}},
                  {{"Wonder"_id, 0.75F}, {"widen"_id, -0.5F}},
                  0.5F}};
    toy.skinMaps[std::size_t(SkinMap::Gloss)][{0, 1002}] = spotMask(0.25F, 0.75F, 0.4F);
    return toy;
}

QImage imageOf(QSize size, const std::function<QColor(int, int)>& colourAt, QImage::Format format) {
    QImage image(size, format);
    for (int y = 0; y < size.height(); ++y) {
        for (int x = 0; x < size.width(); ++x) {
            image.setPixelColor(x, y, colourAt(x, y));
        }
    }
    return image;
}

Texture textureOf(const QImage& image) {
    return {"made.png", {{Texture::everyTile, Shared(encodePng(image))}}};
}

QImage ridgeMap(int side, int ridges) {
    return imageOf({side, side}, [&](int, int y) {
        const QVector3D normal =
            unit({0, 0.7F * std::sin(2 * pi * float(ridges) * texelCentre(y, side)), 1});
        return QColor(128, int(std::lround(128 + 127 * normal.y())),
                      int(std::lround(127.5F + 127.5F * normal.z())));
    });
}

std::vector<QVector3D> posedPositions(const Character& character, const Pose& pose) {
    return PosedRig(character, pose).positions();
}

std::vector<PosedVertex> posedVertices(const Character& character, const Pose& pose) {
    return PosedRig(character, pose).vertices();
}

Progress& noProgress() {
    static Progress progress;
    return progress;
}

QString Scratch::write(const QString& name, const QByteArray& bytes) const {
    QDir().mkpath(QFileInfo(filePath(name)).path());
    writeFile(filePath(name), bytes);
    return filePath(name);
}

QString Scratch::write(const QString& name, const QImage& image) const {
    return write(name, encodePng(image).bytes);
}

QString Scratch::writeObj(const QString& name, const Mesh& mesh, float unitsPerMillimetre) const {
    QString text;
    for (const QVector3D position : mesh.positions) {
        const QVector3D p = position * unitsPerMillimetre;
        text += QString::asprintf("v %.9g %.9g %.9g\n", p.x(), p.y(), p.z());
    }
    for (const Corner& corner : mesh.corners) {
        text += QString::asprintf("vt %.9g %.9g\n", corner.uv.x(), corner.uv.y());
    }
    for (const Polygon& polygon : mesh.polygons) {
        text += polygon.part == 0 ? "usemtl Skin\nf" : "usemtl Eye\nf";
        for (Index corner = polygon.firstCorner; corner < polygon.firstCorner + polygon.cornerCount;
             ++corner) {
            text += QString::asprintf(" %u/%u", mesh.corners[corner].vertex + 1, corner + 1);
        }
        text += '\n';
    }
    return write(name, text.toUtf8());
}

QStringList Scratch::files() const {
    QStringList found;
    for (QDirIterator entries(path(), QDir::Files | QDir::Hidden, QDirIterator::Subdirectories);
         entries.hasNext();) {
        found.append(QDir(path()).relativeFilePath(entries.next()));
    }
    found.sort();
    return found;
}

double meanDifference(const QImage& a, const QImage& b, QRect area) {
    const auto values = [&](const QImage& image) {
        return imageValues(image.copy(area).convertToFormat(QImage::Format_RGBA32FPx4));
    };
    const Raster<QVector4D> first = values(a);
    const Raster<QVector4D> second = values(b);
    if (first.size() != second.size() || first.texels().empty()) {
        return 1;
    }
    double sum = 0;
    for (std::size_t i = 0; i < first.texels().size(); ++i) {
        const QVector4D step = first.texels()[i] - second.texels()[i];
        sum += std::abs(step.x()) + std::abs(step.y()) + std::abs(step.z());
    }
    return sum / double(3 * first.texels().size());
}

} // namespace furrow::test
