// A blendshape from a matched scan.
#pragma once

#include "model/capture/scan_bake/mesh_binding.h"

namespace furrow {

/// The mesh's vertices in the expression. Those that both scans show move as the skin under them
/// does, so the mesh keeps its own distance from the scan. The other skin is carried along, lashes
/// follow the nearest skin, the lower teeth follow the chin, and the eyes stay.
std::vector<QVector3D> expressionPositions(const MeshBinding& binding,
                                           const MatchedScan& expression);

} // namespace furrow
