// Operations that drive the character by marker motion. An import leaves its MarkerRig attached to
// the context.
#pragma once

#include "model/character/scripting/typed_operation.h"

namespace furrow {

namespace op {

extern const Op<QString> importMarkers;
extern const Op<> addLipBones;

} // namespace op

} // namespace furrow
