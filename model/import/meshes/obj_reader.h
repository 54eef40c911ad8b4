// Wavefront OBJ. It is read here because the libraries take a damaged number for zero, or lose the
// vertex order on which shapes depend.
#pragma once

#include "model/import/meshes/mesh_file.h"

namespace furrow {

/// `path` serves to find the material libraries.
MeshFile readObj(const QByteArray& bytes, const QString& path);

} // namespace furrow
