// The vertex numbering of a binary FBX file. Assimp gives each polygon corner a vertex of its own
// and sorts polygons by material; with this both can be undone, so that shapes from other files fit
// and lips that touch at rest stay apart.
#pragma once

#include "model/base/mesh/mesh.h"

namespace furrow {

/// The positions and polygons of each mesh, without UVs, in the mesh's own space. Empty for a
/// file that is not binary FBX. Throws if it is, but is cut short or damaged.
std::vector<Mesh> readFbxTopology(const QByteArray& bytes);

} // namespace furrow
