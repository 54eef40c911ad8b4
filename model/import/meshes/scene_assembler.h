// Makes one mesh of the scene that Assimp has read.
#pragma once

#include "model/import/meshes/collada_morphs.h"
#include "model/import/meshes/scene_reader.h"

struct aiScene;

namespace furrow {

/// `topologies` and `morphs` are what Assimp loses of an FBX and of a COLLADA file.
MeshFile assembleScene(const aiScene& scene, const QString& extension, std::vector<Mesh> topologies,
                       std::vector<ColladaMorph> morphs, Unskinned unskinned);

} // namespace furrow
