// The tracker's cameras, clicks and results in a project file.
#pragma once

#include "model/base/files/json.h"
#include "model/character/stored/capture.h"
#include "model/character/stored/character.h"
#include "model/character/stored/track_setup.h"
#include "model/project/format/data_folder.h"

namespace furrow {

QJsonObject toJson(const TrackSetup& setup, const Character& character, const DataFolder& data);
TrackSetup trackFromJson(const JsonValue& json, const DataFolder& data, const Character& character);

QJsonObject toJson(const Capture& capture, DataFolder& data);
Capture captureFromJson(const JsonValue& json, const DataFolder& data, std::size_t vertexCount);

} // namespace furrow
