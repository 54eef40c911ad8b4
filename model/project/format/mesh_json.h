// The mesh, its shapes and its objects in a project file.
#pragma once

#include "model/character/json/driver_json.h"
#include "model/project/format/data_folder.h"

namespace furrow {

QJsonObject toJson(const Mesh& mesh, DataFolder& data);
QJsonObject toJson(const Shape& shape, DataFolder& data);
QJsonArray toJson(const std::vector<SceneObject>& objects, const Character& character);

/// `character` has its parts, bones and objects.
Mesh meshFromJson(const JsonValue& json, const DataFolder& data, const Character& character);
Shape shapeFromJson(const JsonValue& json, const DataFolder& data, std::size_t vertexCount);
std::vector<SceneObject> objectsFromJson(const JsonValue& json, const KnownNames& known);

} // namespace furrow
