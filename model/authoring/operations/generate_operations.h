// Operations that grow or bake whole layers, with their zones.
#pragma once

#include "model/character/scripting/typed_operation.h"

namespace furrow {

namespace op {

extern const Op<> autoWrinkle;
extern const Op<ControlId> addShapeLayer;
extern const Op<> addPoseLayer;
extern const Op<BoneId> addHingeLayer;
extern const Op<BoneId> addBallLayer;
extern const Op<> addStrainLayers;
extern const Op<QString, float, bool> bakeSculpt;

} // namespace op

} // namespace furrow
