// Operations on the settings, the focus and the gaze.
#pragma once

#include "model/character/scripting/typed_operation.h"

namespace furrow {

namespace op {

extern const Op<QString, QString> set;
extern const Op<QVector3D> focusOn;
extern const Op<QVector3D> aimGaze;

} // namespace op

/// A call of op::set.
Call setSetting(const SettingSpec& spec, const SettingValue& value);

} // namespace furrow
