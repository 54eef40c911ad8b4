// Runs Assimp in a process of its own. A damaged file can crash it, hang it or have it take all the
// memory, and the open document must outlive that.
#pragma once

#include "model/import/scene_reader.h"

namespace furrow {

/// `program` must begin with serveAsReader(). Until there is one, scenes are read in this process.
/// Call it before any thread reads.
void setReaderProgram(const QString& program);

/// If the arguments are those of a reader process, does its work and returns true.
bool serveAsReader(int argc, char** argv);

/// Nothing if there is no reader program that starts.
std::optional<MeshFile> readSceneApart(const QString& path, Unskinned unskinned,
                                       Progress* progress);

} // namespace furrow
