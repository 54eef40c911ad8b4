// Operations on the pose and the expressions.
#pragma once

#include "model/character/scripting/typed_operation.h"

namespace furrow {

namespace op {

extern const Op<ControlId, float> pose;
extern const Op<BoneId, std::optional<QVector3D>, std::optional<QVector3D>> poseBone;
extern const Op<BoneId, QVector3D> scaleBone;
extern const Op<> defaultPose;
extern const Op<> resetPose;
extern const Op<QString> addExpression;
extern const Op<ControlId, QString> renameExpression;
extern const Op<ControlId> updateExpression;
extern const Op<ControlId> removeExpression;

} // namespace op

} // namespace furrow
