// Layers, zones and their pictures in a project file.
#pragma once

#include "model/character/json/driver_json.h"
#include "model/character/stored/character.h"
#include "model/project/format/data_folder.h"

namespace furrow {

QJsonArray toJson(const TileMap<Mask>& masks, DataFolder& data);
QJsonObject toJson(const WrinkleLayer& layer, DataFolder& data);
QJsonObject toJson(const WrinkleZone& zone, const Character& character, DataFolder& data);

/// `what` names them, should any be lost.
TileMap<Mask> masksFromJson(const JsonValue& json, const DataFolder& data, const QString& what);
WrinkleLayer layerFromJson(const JsonValue& json, const DataFolder& data);
WrinkleZone zoneFromJson(const JsonValue& json, const DataFolder& data, std::size_t layerCount,
                         const KnownNames& known);

} // namespace furrow
