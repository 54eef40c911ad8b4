// FBX, glTF and COLLADA, through Assimp.
#pragma once

#include "model/import/mesh_file.h"

namespace furrow {

/// Gives all objects as one mesh, upright and in the bind pose. `bytes` are those of `path`.
MeshFile readScene(const QByteArray& bytes, const QString& path);

/// The bones of a file, in millimetres. Where nothing is skinned, every empty node counts as one.
/// `millimetresPerUnit` is for a file that states none. Throws a FileError if there are none.
std::vector<Bone> readSkeleton(const QString& path, float millimetresPerUnit);

} // namespace furrow
