// The rig fit's source and locks in a project file.
#pragma once

#include "model/drivers/driver_json.h"
#include "model/files/json.h"
#include "model/project/data_folder.h"
#include "model/rig/rig_setup.h"

namespace furrow {

QJsonObject toJson(const RigSetup& rig, const DataFolder& data);
RigSetup rigFromJson(const JsonValue& json, const DataFolder& data, const KnownNames& known);

} // namespace furrow
