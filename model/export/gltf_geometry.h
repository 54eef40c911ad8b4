// The mesh, its shapes and its skeleton as a glTF scene, in metres.
#pragma once

#include "model/character/character.h"
#include "model/core/progress.h"
#include "model/export/gltf_builder.h"

namespace furrow {

/// One mesh with a primitive for each patch, which uses the material of the same index.
void addGltfScene(GltfBuilder& gltf, const Character& character, Progress& progress);

} // namespace furrow
