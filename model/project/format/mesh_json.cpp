#include "model/project/format/mesh_json.h"

#include "model/base/core/limits.h"

namespace furrow {
namespace {

// These go to disk as they lie in memory.
static_assert(sizeof(Corner) == 12 && sizeof(Polygon) == 12 && sizeof(Influence) == 12 &&
              sizeof(VertexOffset) == 16);

template <class Value>
QJsonArray setsToJson(const std::vector<std::vector<Value>>& sets, DataFolder& data) {
    QJsonArray files;
    for (const std::vector<Value>& set : sets) {
        files.append(data.putArray<Value>(set));
    }
    return files;
}

/// A lost set stays empty, so that those after it keep their numbers.
template <class Value>
std::vector<std::vector<Value>> setsFromJson(const JsonValue& json, const DataFolder& data,
                                             const QString& what, std::size_t corners,
                                             Value blank) {
    std::vector<std::vector<Value>> sets;
    for (const QString& file : json.texts()) {
        setLimit.check(std::ssize(sets) + 1);
        std::vector<Value>& set = sets.emplace_back(corners, blank);
        data.salvage(what, [&] { set = data.array<Value>(file); });
    }
    return sets;
}

} // namespace

QJsonObject toJson(const Mesh& mesh, DataFolder& data) {
    QJsonObject json{{"positions", data.putArray<QVector3D>(mesh.positions)},
                     {"corners", data.putArray<Corner>(mesh.corners)},
                     {"polygons", data.putArray<Polygon>(mesh.polygons)},
                     {"influences", data.putArray<Influence>(mesh.influences)},
                     {"more_uvs", setsToJson(mesh.moreUvs, data)},
                     {"colours", setsToJson(mesh.colours, data)}};
    if (!mesh.normals.empty()) {
        json["normals"] = data.putArray<QVector3D>(mesh.normals);
    }
    if (!mesh.polygonObjects.empty()) {
        json["polygon_objects"] = data.putArray<Index>(mesh.polygonObjects);
    }
    return json;
}

QJsonObject toJson(const Shape& shape, DataFolder& data) {
    QJsonObject json{{"name", shape.name},
                     {"offsets", data.putArray<VertexOffset>(*shape.offsets)}};
    QJsonArray inBetweens;
    for (const auto& [weight, offsets] : shape.inBetweens) {
        inBetweens.append(QJsonObject{{"weight", toJson(weight)},
                                      {"offsets", data.putArray<VertexOffset>(*offsets)}});
    }
    if (!inBetweens.isEmpty()) {
        json["in_betweens"] = inBetweens;
    }
    return json;
}

QJsonArray toJson(const std::vector<SceneObject>& objects, const Character& character) {
    QJsonArray list;
    for (const SceneObject& object : objects) {
        list.append(QJsonObject{{"name", object.name},
                                {"parent", object.parent},
                                {"bone", character.nameOf(object.bone)},
                                {"placement", toJson(object.placement)},
                                {"uv_sets", QJsonArray::fromStringList(object.uvSets)},
                                {"colour_sets", QJsonArray::fromStringList(object.colourSets)}});
    }
    return list;
}

Mesh meshFromJson(const JsonValue& json, const DataFolder& data, const Character& character) {
    Mesh mesh{data.array<QVector3D>(json["positions"].text()),
              data.array<Corner>(json["corners"].text()),
              data.array<Polygon>(json["polygons"].text())};
    if (mesh.polygons.empty()) {
        json["polygons"].fail("a file with faces in it");
    }
    data.salvage("the skin weights",
                 [&] { mesh.influences = data.array<Influence>(json["influences"].text()); });
    if (json.has("normals")) {
        data.salvage("the file's normals",
                     [&] { mesh.normals = data.array<QVector3D>(json["normals"].text()); });
    }
    if (json.has("more_uvs")) {
        mesh.moreUvs =
            setsFromJson(json["more_uvs"], data, "a UV set", mesh.corners.size(), QVector2D());
    }
    if (json.has("colours")) {
        mesh.colours = setsFromJson(json["colours"], data, "a set of vertex colours",
                                    mesh.corners.size(), QVector4D(1, 1, 1, 1));
    }
    if (json.has("polygon_objects") && data.salvage("which object each polygon is of", [&] {
            mesh.polygonObjects = data.array<Index>(json["polygon_objects"].text());
        })) {
        if (mesh.polygonObjects.size() != mesh.polygons.size() ||
            std::ranges::max(mesh.polygonObjects) >= character.objects.size()) {
            json["polygon_objects"].fail("a file with an object for each polygon");
        }
    }
    checkMesh(mesh, character.parts.size(), character.bones.size());
    return mesh;
}

Shape shapeFromJson(const JsonValue& json, const DataFolder& data, std::size_t vertexCount) {
    Shape shape{json["name"].text(), Shared(ShapeOffsets())};
    data.salvage(phrase("what the shape \"%1\" moves", shape.name),
                 [&] { shape.offsets = Shared(data.array<VertexOffset>(json["offsets"].text())); });
    for (const JsonValue& between :
         json.has("in_betweens") ? json["in_betweens"].items() : std::vector<JsonValue>()) {
        data.salvage(phrase("an in-between of the shape \"%1\"", shape.name), [&] {
            shape.inBetweens.push_back(
                {between["weight"].number(),
                 Shared(data.array<VertexOffset>(between["offsets"].text()))});
        });
    }
    checkShape(shape, vertexCount);
    return shape;
}

std::vector<SceneObject> objectsFromJson(const JsonValue& json, const KnownNames& known) {
    std::vector<SceneObject> objects;
    for (const JsonValue& item : json.items()) {
        const JsonValue bone = item["bone"];
        objects.push_back({item["name"].text(),
                           item["parent"].integer(SceneObject::noParent, int(objects.size()) - 1),
                           bone.text().isEmpty() ? BoneId() : known.bone(bone.text(), bone),
                           QMatrix4x4(item["placement"].numbers(16).data()),
                           item["uv_sets"].texts(), item["colour_sets"].texts()});
    }
    return objects;
}

} // namespace furrow
