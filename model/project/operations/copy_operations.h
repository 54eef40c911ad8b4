// Operations that take something over from another project.
#pragma once

#include "model/authoring/look/presets.h"
#include "model/character/scripting/typed_operation.h"

namespace furrow {

namespace op {

extern const Op<QString> copyLook;
extern const Op<QString> copyScans;

} // namespace op

/// Their calls for what is in hand, and so needs no file: the stored look, or the scans of the
/// character that was open before.
Call copyLookFrom(const Look& look);
Call copyScansFrom(const Character& source);

} // namespace furrow
