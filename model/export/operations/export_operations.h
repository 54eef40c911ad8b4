// Operations on what a project keeps of its exports.
#pragma once

#include "model/character/scripting/typed_operation.h"

namespace furrow {

namespace op {

extern const Op<QString> setExportFolder;

} // namespace op

} // namespace furrow
