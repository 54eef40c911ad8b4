// Clips in a project file.
#pragma once

#include "model/character/json/driver_json.h"
#include "model/character/stored/clip.h"
#include "model/project/format/data_folder.h"

namespace furrow {

QJsonObject toJson(const Clip& clip, const Character& character, DataFolder& data);
Clip clipFromJson(const JsonValue& json, const DataFolder& data, const KnownNames& known,
                  std::size_t vertexCount, const TextureBasis* basis);

} // namespace furrow
