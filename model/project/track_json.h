// The tracker's cameras, clicks and results in a project file.
#pragma once

#include "model/character/capture.h"
#include "model/files/json.h"
#include "model/project/data_folder.h"
#include "model/track_jobs/track_setup.h"

namespace furrow {

QJsonObject toJson(const TrackSetup& setup, const DataFolder& data);
TrackSetup trackFromJson(const JsonValue& json, const DataFolder& data, std::size_t vertexCount);

QJsonObject toJson(const Capture& capture, DataFolder& data);
Capture captureFromJson(const JsonValue& json, const DataFolder& data, std::size_t vertexCount);

} // namespace furrow
