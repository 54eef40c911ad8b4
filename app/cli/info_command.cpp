#include "app/cli/commands.h"
#include "model/base/core/names.h"
#include "model/base/files/file_access.h"
#include "model/base/files/json.h"
#include "model/base/mesh/units.h"
#include "model/character/rig/posed_rig.h"
#include "model/character/rig/zone_drive.h"
#include "model/import/clips/take_reader.h"
#include "model/import/scenes/scene_reader.h"

#include <QJsonDocument>

namespace furrow {
namespace {

/// A sum of floats, without the noise in its last digits.
double tidy(float value) {
    return std::round(double(value) * 1e5) / 1e5;
}

QVector3D shownSize(const Character& character) {
    return boundsOf(PosedRig(character, character.defaultPose).positions()).size();
}

QJsonArray partsJson(const Character& character) {
    QJsonArray parts;
    for (Index index = 0; index < character.parts.size(); ++index) {
        const Part& part = character.parts[index];
        QJsonArray tiles;
        QJsonObject textures;
        for (const int tile : character.tiles(index)) {
            tiles.append(tile);
        }
        for (const auto& kind : mapKinds) {
            if (const Texture& texture = part.texture(kind.value); !texture.tiles.empty()) {
                textures[kind.key] = texture.fileName();
            }
        }
        parts.append(QJsonObject{{"name", part.name},
                                 {"role", termOf(part.role).key},
                                 {"tiles", tiles},
                                 {"textures", textures}});
    }
    return parts;
}

QJsonObject infoJson(const LoadedCharacter& loaded) {
    const Character& character = loaded.character;
    const PosedRig posed(character);
    QJsonObject zones;
    for (std::size_t zone = 0; zone < character.zones.size(); ++zone) {
        zones[character.zones[zone].name] = tidy(posed.zoneWeight(zone));
    }
    const auto names = [](const auto& items) { return QJsonArray::fromStringList(namesOf(items)); };
    return {{"vertices", qint64(character.mesh().positions.size())},
            {"triangles", qint64(character.surface->triangles().size())},
            {"size_mm", toJson(shownSize(character))},
            {"bind_size_mm", toJson(character.surface->bounds().size())},
            {"objects", QJsonArray::fromStringList(character.meshObjectNames())},
            {"millimetres_per_unit", toJson(character.millimetresPerUnit)},
            {"parts", partsJson(character)},
            {"shapes", names(character.shapes)},
            {"bones", names(character.bones)},
            {"expressions", names(character.expressions)},
            {"layers", names(character.layers)},
            {"clips", names(character.clips)},
            {"zones", zones},
            {"warnings", QJsonArray::fromStringList(warningsOf(loaded))}};
}

/// QJsonObject sorts its keys, but the zones are wanted in the character's order.
QString inZoneOrder(QJsonObject info, const Character& character) {
    const QJsonObject weights = info.take("zones").toObject();
    QStringList lines;
    for (const WrinkleZone& zone : character.zones) {
        const QByteArray member =
            QJsonDocument(QJsonObject{{zone.name, weights[zone.name]}}).toJson().trimmed();
        lines.append("\n        " + QString::fromUtf8(member.mid(1).chopped(1).trimmed()));
    }
    return QString::fromUtf8(QJsonDocument(info).toJson().trimmed().chopped(2)) +
           ",\n    \"zones\": {" + lines.join(',') + "\n    }\n}";
}

void printInfo(const Character& character) {
    const auto row = [](const QString& label, const QString& text) {
        printResult(label.leftJustified(13) + text);
    };
    const auto list = [&](const QString& label, const QStringList& names) {
        row(label, names.isEmpty() ? "0" : phrase("%1: %2", names.size(), names.join(", ")));
    };
    const QVector3D size = shownSize(character);
    const auto millimetres = [](float value) { return QString::number(value, 'f', 1); };
    row("Vertices", QString::number(character.mesh().positions.size()));
    row("Triangles", QString::number(character.surface->triangles().size()));
    row("Size", phrase("%1 x %2 x %3 mm", millimetres(size.x()), millimetres(size.y()),
                       millimetres(size.z())));
    row("File's unit", describeUnit(character.millimetresPerUnit));
    list("Objects", character.meshObjectNames());
    list("Parts", namesOf(character.parts));
    list("Shapes", namesOf(character.shapes));
    list("Bones", namesOf(character.bones));
    list("Expressions", namesOf(character.expressions));
    list("Layers", namesOf(character.layers));
    list("Clips", namesOf(character.clips));
    row("Zones", QString::number(character.zones.size()));
    const PosedRig posed(character);
    for (std::size_t zone = 0; zone < character.zones.size(); ++zone) {
        printResult(phrase("  %1 %2", character.zones[zone].name.leftJustified(24),
                           tidy(posed.zoneWeight(zone))));
    }
}

/// A file that has an animation and no mesh.
std::optional<Take> bareTake(const QString& path) {
    try {
        const MeshFile file =
            takeExtensions().contains(extensionOf(path)) ? readScene(path) : MeshFile();
        return file.mesh.polygons.empty() && !file.takes.empty() ? std::optional(file.takes.front())
                                                                 : std::nullopt;
    } catch (const Error&) {
        return std::nullopt;
    }
}

} // namespace

void runInfo(Invocation& invocation) {
    PoseOptions::declare(invocation);
    invocation.option("json", {}, "Prints JSON.");
    invocation.option("take", {},
                      "Describes the file's first animation, even if it has a mesh too.");
    const QString path = invocation.parse("PROJECT|MESH|TAKE [options]", 1, 1).first();
    const PoseOptions pose(invocation);

    invocation.start(Needs::Nothing);
    if (isTakeTable(path) || invocation.has("take")) {
        printTake(readTakes(path).front(), invocation.has("json"));
        return;
    }
    LoadedCharacter loaded;
    try {
        loaded = loadCharacter(path);
    } catch (const FileError&) {
        const std::optional<Take> take = bareTake(path);
        if (!take) {
            throw;
        }
        printTake(*take, invocation.has("json"));
        return;
    }
    pose.applyTo(loaded.character);
    printWarnings(loaded);
    if (invocation.has("json")) {
        printResult(inZoneOrder(infoJson(loaded), loaded.character));
    } else {
        printInfo(loaded.character);
    }
}

} // namespace furrow
