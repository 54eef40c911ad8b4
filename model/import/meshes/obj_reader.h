// Wavefront OBJ. The geometry is read here because tinyobjloader takes a damaged number for zero
// and reports success; it does read the MTL.
#pragma once

#include "model/import/meshes/mesh_file.h"

namespace furrow {

/// `path` serves to find the material libraries.
MeshFile readObj(const QByteArray& bytes, const QString& path);

} // namespace furrow
