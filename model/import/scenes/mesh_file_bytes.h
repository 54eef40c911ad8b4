// Carries a MeshFile between two processes of one program. It is no format to keep.
#pragma once

#include "model/import/meshes/mesh_file.h"

namespace furrow {

QByteArray packMeshFile(MeshFile file);
/// Throws if the bytes end too soon.
MeshFile unpackMeshFile(QByteArrayView bytes);

} // namespace furrow
