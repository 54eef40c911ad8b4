// A project's scans in its file.
#pragma once

#include "model/base/files/json.h"
#include "model/character/stored/character.h"
#include "model/character/stored/scan_set.h"
#include "model/project/format/data_folder.h"

namespace furrow {

QJsonObject toJson(const ScanSet& scans, const Character& character, DataFolder& data);
ScanSet scansFromJson(const JsonValue& json, const DataFolder& data, const Character& character);

} // namespace furrow
