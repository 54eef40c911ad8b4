// Operations that apply presets and light probes.
#pragma once

#include "model/character/scripting/typed_operation.h"

namespace furrow {

namespace op {

extern const Op<QString> applyPreset;
extern const Op<QString> loadProbe;
extern const Op<> removeProbe;

} // namespace op

} // namespace furrow
