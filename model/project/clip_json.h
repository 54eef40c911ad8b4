// Clips in a project file.
#pragma once

#include "model/animation/clip.h"
#include "model/drivers/driver_json.h"
#include "model/project/data_folder.h"

namespace furrow {

QJsonObject toJson(const Clip& clip, DataFolder& data);
Clip clipFromJson(const JsonValue& json, const DataFolder& data, const KnownNames& known,
                  std::size_t vertexCount, const TextureBasis* basis);

} // namespace furrow
