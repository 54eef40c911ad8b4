// Standard glTF materials for a character.
#pragma once

#include "model/export/content/encoded_textures.h"
#include "model/export/gltf/gltf_builder.h"

namespace furrow {

/// With all the textures that belong in the GLB, whether a material uses them or not.
void addGltfMaterials(GltfBuilder& gltf, const ExportContent& content,
                      const EncodedTextures& textures);

} // namespace furrow
