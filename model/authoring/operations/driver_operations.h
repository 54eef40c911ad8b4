// Operations that choose and set up a zone's driver.
#pragma once

#include "model/character/scripting/typed_operation.h"

namespace furrow {

namespace op {

extern const Op<ZoneId> driveByTable;
extern const Op<ZoneId, ControlId, std::vector<float>> driveByShape;
extern const Op<ZoneId, BoneMask, BoneId, bool> driveByBonePose;
extern const Op<ZoneId, BoneId, float, JointSide> driveByHinge;
extern const Op<ZoneId, BoneId, float, Quadrant> driveByBall;
extern const Op<ZoneId, StrainSign, StrainMeasure, float> driveByStrain;

} // namespace op

/// The call that gives a zone this driver. One for a reference pose keeps the zone's reference if
/// it has one, and otherwise takes the present pose.
Call driverCall(ZoneId zone, const Driver& driver);

} // namespace furrow
