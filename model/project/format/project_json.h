// A character as the JSON of a project file. docs/project-format.md describes it.
#pragma once

#include "model/base/files/json.h"
#include "model/character/stored/character.h"
#include "model/project/format/data_folder.h"

namespace furrow {

QJsonObject characterToJson(const Character& character, DataFolder& data);

/// Checks every index and range, since the file may have been edited by hand.
Character characterFromJson(const JsonValue& json, const DataFolder& data);

} // namespace furrow
