// Operations on the character's size and its parts.
#pragma once

#include "model/character/scripting/typed_operation.h"

namespace furrow {

namespace op {

extern const Op<float> setUnit;
extern const Op<> scaleToLifeSize;
extern const Op<PartId, PartRole> setPartRole;
extern const Op<PartId, bool> showPart;
extern const Op<PartId, Colour> setPartColour;
extern const Op<PartId, float> setPartOpacity;
extern const Op<PartId, GreenAxis> setGreenAxis;
extern const Op<PartId, MapKind> removeTexture;

} // namespace op

} // namespace furrow
