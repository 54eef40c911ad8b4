// Makes one mesh of a scene.
#pragma once

#include "model/import/scenes/file_scene.h"
#include "model/import/scenes/scene_reader.h"

namespace furrow {

/// Upright and in the bind pose, with the objects in the file's order.
MeshFile assembleScene(FileScene scene, Unskinned unskinned = Unskinned::HasNoBones);

} // namespace furrow
