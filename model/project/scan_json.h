// A project's scans in its file.
#pragma once

#include "model/files/json.h"
#include "model/project/data_folder.h"
#include "model/scans/scan_set.h"

namespace furrow {

QJsonObject toJson(const ScanSet& scans, DataFolder& data);
ScanSet scansFromJson(const JsonValue& json, const DataFolder& data);

} // namespace furrow
