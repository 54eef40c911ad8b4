// Point pairs as JSON, the same in a points file and in a project.
#pragma once

#include "model/base/files/json.h"
#include "model/character/stored/point_pair.h"

namespace furrow {

inline constexpr std::size_t mostPairs = 500;

QJsonArray placeToJson(QVector2D place);
QVector2D placeFromJson(const JsonValue& json);

QJsonArray toJson(const PointPairs& pairs);
PointPairs pairsFromJson(const JsonValue& list);

} // namespace furrow
