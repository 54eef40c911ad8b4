// The rig fit's source and locks in a project file.
#pragma once

#include "model/base/files/json.h"
#include "model/character/json/driver_json.h"
#include "model/character/stored/rig_setup.h"
#include "model/project/format/data_folder.h"

namespace furrow {

QJsonObject toJson(const RigSetup& rig, const Character& character, const DataFolder& data);
RigSetup rigFromJson(const JsonValue& json, const DataFolder& data, const KnownNames& known,
                     const std::vector<Clip>& clips);

} // namespace furrow
