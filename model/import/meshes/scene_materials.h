// Reads the materials of an Assimp scene.
#pragma once

#include "model/import/meshes/mesh_file.h"

struct aiScene;

namespace furrow {

/// In the scene's order. Named ones have unique names.
std::vector<FileMaterial> sceneMaterials(const aiScene& scene, bool isGltf);

} // namespace furrow
