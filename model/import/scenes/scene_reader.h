// Reads the formats that hold a scene, in a process of their own.
#pragma once

#include "model/import/meshes/file_formats.h"
#include "model/import/meshes/mesh_file.h"

namespace furrow {

/// What the empty nodes are, in a file in which nothing is skinned.
enum class Unskinned { HasNoBones, NodesAreBones };

/// Gives all objects as one mesh, upright and in the bind pose. It uses the reader process, if
/// there is one, and `progress` can then stop it. Throws a FileError.
MeshFile readScene(const QString& path, Unskinned unskinned = Unskinned::HasNoBones,
                   Progress* progress = nullptr);
/// In this process, which a damaged file may crash.
MeshFile readSceneHere(const QString& path, Unskinned unskinned);

/// The entry of a format that holds meshes and takes in a scene.
FileFormat sceneFormat(const char* name, const std::vector<const char*>& extensions,
                       decltype(FileFormat::parseScene) parse);

/// The bones of a file, in millimetres. Where nothing is skinned, every empty node counts as one.
/// `millimetresPerUnit` is for a file that states none. Throws a FileError if there are none.
std::vector<Bone> readSkeleton(const QString& path, float millimetresPerUnit);

} // namespace furrow
