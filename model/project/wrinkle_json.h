// Layers, zones and their pictures in a project file.
#pragma once

#include "model/character/character.h"
#include "model/drivers/driver_json.h"
#include "model/project/data_folder.h"

namespace furrow {

inline constexpr int mostTextureSets = 1 << 20;

QJsonArray toJson(const SheetMap<Mask>& masks, DataFolder& data);
QJsonObject toJson(const WrinkleLayer& layer, DataFolder& data);
QJsonObject toJson(const WrinkleZone& zone, DataFolder& data);

/// `what` names them, should any be lost.
SheetMap<Mask> masksFromJson(const JsonValue& json, const DataFolder& data, const QString& what);
WrinkleLayer layerFromJson(const JsonValue& json, const DataFolder& data);
WrinkleZone zoneFromJson(const JsonValue& json, const DataFolder& data, std::size_t layerCount,
                         const KnownNames& known);

} // namespace furrow
