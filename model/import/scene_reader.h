// FBX, glTF and COLLADA, through Assimp.
#pragma once

#include "model/import/mesh_file.h"

namespace furrow {

/// Gives all objects as one mesh, upright and in the bind pose. `bytes` are those of `path`.
MeshFile readScene(const QByteArray& bytes, const QString& path);

} // namespace furrow
