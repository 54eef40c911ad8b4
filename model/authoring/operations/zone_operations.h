// Operations on zones and their weights. Mirroring leaves the twin's ZoneId attached to the
// context.
#pragma once

#include "model/character/scripting/typed_operation.h"

namespace furrow {

inline constexpr float largestZoneWeight = 10;

namespace op {

extern const Op<QString, LayerId> addZone;
extern const Op<ZoneId, QString> renameZone;
extern const Op<ZoneId> removeZone;
extern const Op<ZoneId, bool> muteZone;
extern const Op<ZoneId, LayerId> moveZone;
extern const Op<ZoneId, ZoneId> mergeZones;
extern const Op<ZoneId> mirrorZone;
extern const Op<ZoneId, ControlId, float> setZoneWeight;
extern const Op<ZoneId, float> setZoneRedness;
extern const Op<ZoneId, CurveKind, std::vector<QVector2D>> setResponse;

} // namespace op

} // namespace furrow
