// Operations that bring files into the open character.
#pragma once

#include "model/character/scripting/typed_operation.h"

namespace furrow {

namespace op {

extern const Op<QStringList> addShapes;
extern const Op<QString, MapKind, PartId> loadTexture;
extern const Op<QString> relinkTextures;
extern const Op<PartId> drawStrands;
extern const Op<QString> importClips;

} // namespace op

} // namespace furrow
