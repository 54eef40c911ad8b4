// The animated texture in a project file.
#pragma once

#include "model/base/files/json.h"
#include "model/character/stored/animated_colour.h"
#include "model/project/format/data_folder.h"

namespace furrow {

QJsonObject toJson(const AnimatedColour& colour, DataFolder& data);
AnimatedColour animatedColourFromJson(const JsonValue& json, const DataFolder& data);

QJsonObject toJson(const ClipColour& colour, DataFolder& data);
/// `basis` is the project's, and may be null.
ClipColour clipColourFromJson(const JsonValue& json, const DataFolder& data,
                              const TextureBasis* basis);

} // namespace furrow
