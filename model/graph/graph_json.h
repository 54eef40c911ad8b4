// The motion graph, as both a project and an export's description hold it.
#pragma once

#include "model/files/json.h"
#include "model/graph/motion_graph.h"

namespace furrow {

QJsonObject toJson(const MotionGraph& graph);
MotionGraph graphFromJson(const JsonValue& json, const QStringList& clips);

} // namespace furrow
