// The motion graph, as both a project and an export's description hold it.
#pragma once

#include "model/base/files/json.h"
#include "model/character/stored/clip.h"
#include "model/character/stored/motion_graph.h"

namespace furrow {

QJsonObject toJson(const MotionGraph& graph, const std::vector<Clip>& clips);
MotionGraph graphFromJson(const JsonValue& json, const std::vector<Clip>& clips);

} // namespace furrow
