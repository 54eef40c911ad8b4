// Standard glTF materials for a character.
#pragma once

#include "model/character/character.h"
#include "model/export/gltf_builder.h"

namespace furrow {

/// One for each patch, in their order: glTF has no UDIM, so a tile becomes a material.
void addGltfMaterials(GltfBuilder& gltf, const Character& character);

} // namespace furrow
