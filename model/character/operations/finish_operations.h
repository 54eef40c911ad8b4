// Operations on what a part's material says besides its colour and its maps.
#pragma once

#include "model/character/scripting/typed_operation.h"

namespace furrow {

namespace op {

extern const Op<PartId, float> setPartRoughness;
extern const Op<PartId, float> setPartMetal;
extern const Op<PartId, Colour> setPartEmission;
extern const Op<PartId, float> setNormalStrength;
extern const Op<PartId, float> setOcclusionStrength;
extern const Op<PartId, AlphaMode> setAlphaMode;
extern const Op<PartId, float> setAlphaCutoff;
extern const Op<PartId, bool> setDoubleSided;
extern const Op<PartId, bool> showVertexColours;
extern const Op<> smoothNormals;

} // namespace op

} // namespace furrow
