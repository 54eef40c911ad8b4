// Stanford PLY, as text or binary. Assimp is not used because it keeps one UV for each vertex,
// which smears every seam of the per-face UVs that scanning tools write.
#pragma once

#include "model/import/meshes/mesh_file.h"

namespace furrow {

MeshFile readPly(const QByteArray& bytes);

} // namespace furrow
