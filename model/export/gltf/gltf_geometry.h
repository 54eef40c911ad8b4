// The mesh, its shapes and its skeleton as a glTF scene, in metres.
#pragma once

#include "model/base/core/progress.h"
#include "model/character/stored/character.h"
#include "model/export/gltf/gltf_builder.h"

namespace furrow {

/// One mesh with a primitive for each patch, which uses the material of the same index. The bones
/// are the first nodes, and the mesh is the last. Every vertex must have a bone, if there are any.
void addGltfScene(GltfBuilder& gltf, const Character& character, Progress& progress);

/// The TEXCOORD that a map on a patch reads. The first has the patch's UVs moved into the unit
/// square, so a map that needs them where they were reads a copy after the mesh's own sets.
int gltfUvSetOf(const Character& character, const Patch& patch, const TexturePlacement& placement);

/// Darkens teeth, gums and tongue with depth in the mouth, as vertex colours. Without that they
/// glow in any viewer.
void addGltfMouthShade(GltfBuilder& gltf, const Character& character);

/// The attribute _VERTEX, which numbers the vertices as they were before UV seams split them.
void addGltfVertexNumbers(GltfBuilder& gltf, const Surface& surface);

} // namespace furrow
